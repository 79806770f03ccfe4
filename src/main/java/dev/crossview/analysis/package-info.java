/** The Java API, and the stages of an analysis that it shares with the services. */
@NullMarked
package dev.crossview.analysis;

import org.jspecify.annotations.NullMarked;
