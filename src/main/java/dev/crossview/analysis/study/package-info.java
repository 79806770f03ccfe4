/**
 * The stages that every study takes, directly or on the services.
 *
 * <ol>
 *   <li>A {@code Plan} lists the fits, and an {@code Alignment} makes any one of them.
 *   <li>A {@code Comparison} is one test of some fits under its null.
 *   <li>A {@code Study} asks for rounds of work until it has the evidence for its result. {@code DirectRunner} does
 *       that work in this process.
 * </ol>
 */
@Internal
@NullMarked
package dev.crossview.analysis.study;

import dev.crossview.view.Internal;
import org.jspecify.annotations.NullMarked;
