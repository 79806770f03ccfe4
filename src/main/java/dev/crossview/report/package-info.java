/** A result for people and their tools: text, one self-contained web page, and CSV files. */
@NullMarked
package dev.crossview.report;

import org.jspecify.annotations.NullMarked;
