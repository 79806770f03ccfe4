/** Computes the observed statistics, and ranges of permutations. */
@Internal
@NullMarked
package dev.crossview.service.permute;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
