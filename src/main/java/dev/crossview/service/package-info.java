/** Starts the roles, on a deployment's broker or on one of their own. Each role has a sub-package. */
@Internal
@NullMarked
package dev.crossview.service;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
