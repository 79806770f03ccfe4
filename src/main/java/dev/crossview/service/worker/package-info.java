/** The loop that both kinds of worker run: at least once, with bounded tries, however long a task takes. */
@Internal
@NullMarked
package dev.crossview.service.worker;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
