/** The HTTP API and its pages. A replica knows only what it reads from the topics, so any can answer. */
@Internal
@NullMarked
package dev.crossview.service.gateway;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
