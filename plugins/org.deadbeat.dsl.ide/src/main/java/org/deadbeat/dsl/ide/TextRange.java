package org.deadbeat.dsl.ide;

import org.deadbeat.dsl.source.Diagnostic;

/** A stretch of a text. */
public record TextRange(int offset, int length) {
  /** From an offset up to an end, which is left out. */
  public static TextRange between(int offset, int end) {
    return new TextRange(offset, end - offset);
  }

  /** The place of a diagnostic. */
  public static TextRange of(Diagnostic diagnostic) {
    return new TextRange(diagnostic.offset(), diagnostic.length());
  }

  public int end() {
    return offset + length;
  }

  /** Whether a cursor is inside or at either edge. */
  public boolean contains(int cursor) {
    return offset <= cursor && cursor <= end();
  }

  /** Whether the two overlap or meet. */
  public boolean touches(TextRange other) {
    return offset <= other.end() && other.offset <= end();
  }

  /** The characters that this covers in a text. */
  public String in(String text) {
    return text.substring(offset, end());
  }
}
