package org.deadbeat.generator.internal.text;

import java.io.IOException;
import java.io.Writer;
import org.eclipse.xtend2.lib.StringConcatenation;
import org.eclipse.xtend2.lib.StringConcatenationClient;

/** An expanded template: line feeds on every platform, and no spaces at the ends of lines. */
final class Expansion extends StringConcatenation {
  private static final String LINE_END = "\n";

  Expansion(StringConcatenationClient template) {
    super(LINE_END);
    append(template);
  }

  /** Writes a line at a time, since a large text joined into one string would double the memory. */
  void writeTo(Writer out) throws IOException {
    StringBuilder line = new StringBuilder();
    for (String segment : getSignificantContent()) {
      if (segment.equals(LINE_END)) {
        out.append(line.toString().stripTrailing()).append(LINE_END);
        line.setLength(0);
      } else {
        line.append(segment);
      }
    }
    out.append(line);
  }
}
