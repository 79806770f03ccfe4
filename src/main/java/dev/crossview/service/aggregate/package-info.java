/** Takes each dataset's newest revision from its fits to its one final record. */
@Internal
@NullMarked
package dev.crossview.service.aggregate;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
