/** Keeps each dataset's views and options, has its changes applied in order, and numbers its revisions. */
@NullMarked
package dev.crossview.service.coordinator;

import org.jspecify.annotations.NullMarked;
