/** Reads data, applies changes to stored views, and fits views. */
@Internal
@NullMarked
package dev.crossview.service.fit;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
