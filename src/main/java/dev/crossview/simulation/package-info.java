/** Draws pairs of views with known communities, from the designs of Gao, Witten and Bien. */
@Internal
@NullMarked
package dev.crossview.simulation;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
