/** Linear algebra, k-means, seeded streams and threads, all of which give the same bits on any thread count. */
@Internal
@NullMarked
package dev.crossview.numeric;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
