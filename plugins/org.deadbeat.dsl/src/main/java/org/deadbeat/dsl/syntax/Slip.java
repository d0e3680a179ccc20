package org.deadbeat.dsl.syntax;

import org.deadbeat.core.DiagnosticCode;

/**
 * A reason why some text cannot be read.
 *
 * @param offset where it starts
 * @param length how many characters it concerns
 * @param code a stable name for scripts
 * @param message one line with no full stop
 * @param remedy whole sentences; may be empty
 */
public record Slip(int offset, int length, DiagnosticCode code, String message, String remedy) {
  static Slip syntax(Tokens tokens, int index, String message, String remedy) {
    int offset = tokens.start(index);
    return new Slip(offset, tokens.end(index) - offset, DiagnosticCode.SYNTAX, message, remedy);
  }

  Slip withCode(DiagnosticCode other) {
    return new Slip(offset, length, other, message, remedy);
  }
}
