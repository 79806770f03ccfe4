/** Sends changes to a deployment and reads what comes of them, without ever waiting on what is absent. */
@Internal
@NullMarked
package dev.crossview.service.client;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
