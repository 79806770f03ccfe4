/** Finds what the topics still refer to, so that the rest of the store can be removed. */
@Internal
@NullMarked
package dev.crossview.service.cleanup;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
