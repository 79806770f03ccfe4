/** The command line. */
@Internal
@NullMarked
package dev.crossview.cli;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
