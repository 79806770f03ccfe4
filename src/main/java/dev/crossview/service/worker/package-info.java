/** The loop that both kinds of worker run: at least once, with bounded tries, however long a task takes. */
@NullMarked
package dev.crossview.service.worker;

import org.jspecify.annotations.NullMarked;
