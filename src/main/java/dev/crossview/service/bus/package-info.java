/** What the roles and their clients share: the topics of one deployment, and events on their way to them. */
@NullMarked
package dev.crossview.service.bus;

import org.jspecify.annotations.NullMarked;
