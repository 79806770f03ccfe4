/**
 * Options that arrive as text, from flags, events or Java. Each is declared once, as an
 * {@link dev.crossview.option.Option}; an {@link dev.crossview.option.OptionSet} holds the values that were given.
 */
@Internal
@NullMarked
package dev.crossview.option;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
