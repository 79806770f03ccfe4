/** Which nodes may trade places, and when that cannot give a verdict. Start at {@code NullModel}. */
@Internal
@NullMarked
package dev.crossview.analysis.nulls;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
