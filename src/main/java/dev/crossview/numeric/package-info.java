/** Linear algebra, k-means, seeded streams and threads, all of which give the same bits on any thread count. */
@NullMarked
package dev.crossview.numeric;

import org.jspecify.annotations.NullMarked;
