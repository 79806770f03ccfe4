/** Views, fits and files that are too large for an event, in a directory or on S3. */
@Internal
@NullMarked
package dev.crossview.store;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
