/** Draws pairs of views with known communities, from the designs of Gao, Witten and Bien. */
@NullMarked
package dev.crossview.simulation;

import org.jspecify.annotations.NullMarked;
