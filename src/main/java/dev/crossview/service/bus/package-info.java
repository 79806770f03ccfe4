/** What the roles and their clients share: the topics of one deployment, and events on their way to them. */
@Internal
@NullMarked
package dev.crossview.service.bus;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
