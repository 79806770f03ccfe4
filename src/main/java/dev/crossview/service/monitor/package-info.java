/** Health, metrics and logs. */
@Internal
@NullMarked
package dev.crossview.service.monitor;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
