/** Draws views with known communities. Start at {@link dev.crossview.simulation.Design}, which lists the ways to do so. */
@Internal
@NullMarked
package dev.crossview.simulation;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
