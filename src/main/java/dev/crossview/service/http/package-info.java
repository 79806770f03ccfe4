/** The HTTP server of every role: who may call it, how it reports errors, health and metrics. */
@Internal
@NullMarked
package dev.crossview.service.http;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
