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
public record SyntaxError(
    int offset, int length, DiagnosticCode code, String message, String remedy) {
  static SyntaxError syntax(Tokens tokens, int index, String message, String remedy) {
    int offset = tokens.start(index);
    return new SyntaxError(
        offset, tokens.end(index) - offset, DiagnosticCode.SYNTAX, message, remedy);
  }

  SyntaxError withCode(DiagnosticCode other) {
    return new SyntaxError(offset, length, other, message, remedy);
  }
}
