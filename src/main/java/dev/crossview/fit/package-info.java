/** From one view to the posterior memberships of its nodes. */
@NullMarked
package dev.crossview.fit;

import org.jspecify.annotations.NullMarked;
