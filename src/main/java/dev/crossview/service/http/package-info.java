/** The HTTP server of every role: who may call it, how it reports errors, health and metrics. */
@NullMarked
package dev.crossview.service.http;

import org.jspecify.annotations.NullMarked;
