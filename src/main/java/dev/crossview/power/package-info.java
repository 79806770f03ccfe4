/** Repeats a simulation to measure how often each test rejects. */
@NullMarked
package dev.crossview.power;

import org.jspecify.annotations.NullMarked;
