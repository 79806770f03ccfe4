/** The Java API, which starts at {@link dev.crossview.analysis.Crossview}. The sub-packages are its engine. */
@NullMarked
package dev.crossview.analysis;

import org.jspecify.annotations.NullMarked;
