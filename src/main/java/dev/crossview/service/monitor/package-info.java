/** Health, metrics and logs. */
@NullMarked
package dev.crossview.service.monitor;

import org.jspecify.annotations.NullMarked;
