/** Reads data, applies changes to stored views, and fits views. */
@NullMarked
package dev.crossview.service.fit;

import org.jspecify.annotations.NullMarked;
