/** The coupling of fitted views, its test statistics, and their permutation distributions. */
@NullMarked
package dev.crossview.inference;

import org.jspecify.annotations.NullMarked;
