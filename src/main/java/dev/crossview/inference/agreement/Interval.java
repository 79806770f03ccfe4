package dev.crossview.inference.agreement;

/** A value with its 95% interval. */
public record Interval(double value, double lower, double upper) {}
