/**
 * Files to views. Bytes are unpacked and decoded, the format is judged from the content, and whatever had to be guessed
 * or dropped is counted or comes back as a warning. {@code docs/input.md} describes the forms.
 */
@NullMarked
package dev.crossview.io;

import org.jspecify.annotations.NullMarked;
