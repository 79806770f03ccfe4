/** Views, fits and files that are too large for an event, in a directory or on S3. */
@NullMarked
package dev.crossview.store;

import org.jspecify.annotations.NullMarked;
