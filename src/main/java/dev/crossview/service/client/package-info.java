/** Sends changes to a deployment and reads what comes of them, without ever waiting on what is absent. */
@NullMarked
package dev.crossview.service.client;

import org.jspecify.annotations.NullMarked;
