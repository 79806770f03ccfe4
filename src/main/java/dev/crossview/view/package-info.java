/** The three kinds of view, and the ids that tie them together. */
@NullMarked
package dev.crossview.view;

import org.jspecify.annotations.NullMarked;
