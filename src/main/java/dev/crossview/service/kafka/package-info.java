/** The embedded broker, client settings and topic administration. */
@Internal
@NullMarked
package dev.crossview.service.kafka;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
