package dev.crossview.view;

/**
 * Something that the reader of a result should know.
 *
 * @param code a stable name, such as {@code K_CAPPED}
 */
public record Warning(String code, String message) {}
