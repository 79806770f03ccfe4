/** From fits to the agreements of a result. The statistics are in {@code inference.agreement}. */
@Internal
@NullMarked
package dev.crossview.analysis.agreement;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
