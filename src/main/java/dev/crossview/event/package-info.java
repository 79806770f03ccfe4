/** The topics, the codecs, and the way between Avro's generated types and those of an analysis. */
@Internal
@NullMarked
package dev.crossview.event;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
