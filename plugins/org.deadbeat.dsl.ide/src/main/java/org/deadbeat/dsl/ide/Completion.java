package org.deadbeat.dsl.ide;

import java.util.List;

/**
 * Something that may be typed at the cursor.
 *
 * @param detail a few words on what it is
 * @param help in plain text, what a keyword does and an example; otherwise empty
 * @param replaced the part of the document that the text takes the place of
 * @param text plain text, indented and with the document's line ends
 * @param fields the parts of that text for the user to fill in, ascending
 */
public record Completion(
    String label,
    Kind kind,
    String detail,
    String help,
    TextRange replaced,
    String text,
    List<TextRange> fields) {
  /** What is proposed. */
  public enum Kind {
    KEYWORD,
    PROPERTY,
    /** A method, a kind of observer or a unit. */
    OPTION,
    FUNCTION,
    CONSTANT,
    PLANT,
    OUTPUT,
    /** A weighting, or any other block of matrices. */
    WEIGHTING,
    PACKAGE,
    TEMPLATE
  }
}
