package org.deadbeat.dsl.ide;

import java.util.List;

/** Replaces a span by a text. The edits of a list ascend and do not overlap. */
public record Edit(TextRange span, String text) {
  static Edit insert(int offset, String text) {
    return new Edit(new TextRange(offset, 0), text);
  }

  /** The text after these edits, whose spans all refer to the original. */
  public static String apply(String original, List<Edit> edits) {
    StringBuilder result = new StringBuilder(original.length());
    int copied = 0;
    for (Edit edit : edits) {
      result.append(original, copied, edit.span.offset()).append(edit.text);
      copied = edit.span.end();
    }
    return result.append(original, copied, original.length()).toString();
  }
}
