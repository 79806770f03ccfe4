/** All that is particular to each method of testing, in its {@code MethodDefinition}. */
@Internal
@NullMarked
package dev.crossview.analysis.method;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
