package dev.crossview.view;

/**
 * Something that the reader of a result should know.
 *
 * @param code a stable name, such as {@code K_CAPPED}
 * @param message for people; its wording may change
 */
public record Warning(String code, String message) {}
