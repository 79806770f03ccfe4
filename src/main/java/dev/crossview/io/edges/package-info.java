/**
 * From edges to networks. Every layout and format sends its edges here, where the options on weights, direction and
 * layers apply.
 */
@Internal
@NullMarked
package dev.crossview.io.edges;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
