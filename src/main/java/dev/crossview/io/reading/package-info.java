/**
 * One reading of one file: the options that it was given, and what it has noticed. Wherever a file can be read in
 * several ways, {@link dev.crossview.io.reading.Candidates} chooses among them.
 */
@Internal
@NullMarked
package dev.crossview.io.reading;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
