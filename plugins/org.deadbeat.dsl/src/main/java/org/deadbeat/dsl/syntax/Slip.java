package org.deadbeat.dsl.syntax;

/**
 * A reason why some text cannot be read.
 *
 * @param offset where it starts
 * @param length how many characters it concerns
 * @param code a stable name for scripts
 * @param message one line with no full stop
 * @param remedy whole sentences; may be empty
 */
public record Slip(int offset, int length, String code, String message, String remedy) {
  static Slip syntax(Tokens tokens, int index, String message, String remedy) {
    int offset = tokens.start(index);
    return new Slip(offset, tokens.end(index) - offset, "syntax", message, remedy);
  }

  Slip withCode(String other) {
    return new Slip(offset, length, other, message, remedy);
  }
}
