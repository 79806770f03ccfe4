/**
 * A row of cells, and the numbers in it. Nothing here knows of files or options.
 */
@Internal
@NullMarked
package dev.crossview.io.cell;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
