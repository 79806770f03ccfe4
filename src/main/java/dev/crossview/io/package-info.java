/**
 * Files to views. {@code docs/input.md} describes the forms. A file passes through the sub-packages in this order, and
 * each uses only those before it, and {@code cell} and {@code reading}, which all share:
 *
 * <ol>
 *   <li>{@code bytes}: unpacked and decoded;
 *   <li>{@code table}: split into rows under a header;
 *   <li>{@code edges}: where the next two send the edges that they find;
 *   <li>{@code layout}: what a table's rows mean;
 *   <li>{@code format}: files with a syntax of their own, such as GraphML.
 * </ol>
 */
@NullMarked
package dev.crossview.io;

import org.jspecify.annotations.NullMarked;
