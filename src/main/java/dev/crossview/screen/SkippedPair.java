package dev.crossview.screen;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A pair that a screen could not test.
 *
 * @param views the two names
 * @param nodes how many the two share; null if one of them has no fit
 * @param code names the reason, as an error's does
 * @param reason in words
 */
public record SkippedPair(List<String> views, @Nullable Integer nodes, String code, String reason) {}
