/** Repeats a simulation to measure how often each test rejects. */
@Internal
@NullMarked
package dev.crossview.power;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
