/** Starts the roles, on a deployment's broker or on one of their own. Each role has a sub-package. */
@NullMarked
package dev.crossview.service;

import org.jspecify.annotations.NullMarked;
