/** Takes each dataset's newest revision from its fits to its one final record. */
@NullMarked
package dev.crossview.service.aggregate;

import org.jspecify.annotations.NullMarked;
