/** One fit: the {@code FitSpec} that describes it, the {@code FitAlgorithm} that makes it, and the {@code FittedView}. */
@Internal
@NullMarked
package dev.crossview.analysis.fitting;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
