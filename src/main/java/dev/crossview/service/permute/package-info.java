/** Computes the observed statistics, and ranges of permutations. */
@NullMarked
package dev.crossview.service.permute;

import org.jspecify.annotations.NullMarked;
