/** Measures how often each test rejects, on simulated views or on diluted real ones. Start at {@code PowerStudy}. */
@Internal
@NullMarked
package dev.crossview.power;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
