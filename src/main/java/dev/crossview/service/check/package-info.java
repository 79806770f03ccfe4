/** Whether the broker, the topics, the store and the registry are fit for work, and what to do if not. */
@Internal
@NullMarked
package dev.crossview.service.check;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
