/** Runs a state machine on Kafka Streams, so that its state, output and offsets change together. */
@Internal
@NullMarked
package dev.crossview.service.stateful;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
