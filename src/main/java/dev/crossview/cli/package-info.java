/** The command line. */
@NullMarked
package dev.crossview.cli;

import org.jspecify.annotations.NullMarked;
