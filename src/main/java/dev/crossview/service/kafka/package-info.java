/** The embedded broker, client settings and topic administration. */
@NullMarked
package dev.crossview.service.kafka;

import org.jspecify.annotations.NullMarked;
