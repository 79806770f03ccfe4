/** Finds what the topics still refer to, so that the rest of the store can be removed. */
@NullMarked
package dev.crossview.service.cleanup;

import org.jspecify.annotations.NullMarked;
