/** The topics, the codecs, and the way between Avro's generated types and those of an analysis. */
@NullMarked
package dev.crossview.event;

import org.jspecify.annotations.NullMarked;
