/**
 * Files with a syntax of their own, which their first lines declare. A new one is a reader and a constant of {@link
 * dev.crossview.io.format.GraphFormat}.
 */
@Internal
@NullMarked
package dev.crossview.io.format;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
