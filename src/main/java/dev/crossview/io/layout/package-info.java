/**
 * What the rows of a table mean. {@link dev.crossview.io.layout.NetworkLayout} and {@link
 * dev.crossview.io.layout.NodeTables} list the layouts, each of which scores how well a file's first rows fit it.
 */
@Internal
@NullMarked
package dev.crossview.io.layout;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
