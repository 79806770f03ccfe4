/** The HTTP API and its pages. A replica knows only what it reads from the topics, so any can answer. */
@NullMarked
package dev.crossview.service.gateway;

import org.jspecify.annotations.NullMarked;
