/** Runs a state machine on Kafka Streams, so that its state, output and offsets change together. */
@NullMarked
package dev.crossview.service.stateful;

import org.jspecify.annotations.NullMarked;
