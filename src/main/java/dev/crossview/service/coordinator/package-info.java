/** Keeps each dataset's views and options, has its changes applied in order, and numbers its revisions. */
@Internal
@NullMarked
package dev.crossview.service.coordinator;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
