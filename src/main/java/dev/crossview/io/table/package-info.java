/**
 * From content to rows under their column names: separated text, workbooks, Parquet, JSON records and folders of
 * those. Nothing here knows what the rows mean.
 */
@Internal
@NullMarked
package dev.crossview.io.table;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
