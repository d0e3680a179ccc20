package org.deadbeat.generator.internal.code;

import java.util.ArrayList;
import java.util.List;

/** Breaks long lines of generated code. */
final class LineFiller {
  private static final int WIDTH = 92;

  private LineFiller() {}

  /** The pieces, a space apart, on as few lines as fit; later lines start with the indent. */
  static List<String> fill(List<String> pieces, String indent) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (String piece : pieces) {
      if (line.isEmpty()) {
        line.append(piece);
      } else if (line.length() + 1 + piece.length() <= WIDTH) {
        line.append(' ').append(piece);
      } else {
        lines.add(line.toString());
        line.setLength(0);
        line.append(indent).append(piece);
      }
    }
    lines.add(line.toString());
    return lines;
  }

  /** Prose, broken between words. */
  static List<String> wrap(String text, String indent) {
    return fill(List.of(text.split(" ", -1)), indent);
  }
}
