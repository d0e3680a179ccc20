package org.deadbeat.dsl.ide.server;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deadbeat.dsl.ide.TextRange;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Turns offsets into the protocol's positions and back. A line ends at LF, CR LF or CR. */
final class Lines {
  private final String text;
  private final int[] starts;

  Lines(String text) {
    this.text = text;
    this.starts = IntStream.rangeClosed(0, text.length()).filter(this::startsLine).toArray();
  }

  private boolean startsLine(int offset) {
    return offset == 0
        || text.charAt(offset - 1) == '\n'
        || (text.charAt(offset - 1) == '\r' && !text.startsWith("\n", offset));
  }

  int line(int offset) {
    int found = Arrays.binarySearch(starts, offset);
    return found >= 0 ? found : -found - 2;
  }

  /** A line without its line end. */
  TextRange content(int line) {
    int end = line + 1 < starts.length ? starts[line + 1] : text.length();
    while (end > starts[line] && "\r\n".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return TextRange.between(starts[line], end);
  }

  Position position(int offset) {
    int line = line(Math.max(0, offset));
    TextRange content = content(line);
    return new Position(line, Math.max(0, Math.min(offset, content.end()) - content.offset()));
  }

  Range range(TextRange span) {
    return new Range(position(span.offset()), position(span.end()));
  }

  /** A position beyond its line or the text counts as the end of that. */
  int offset(Position position) {
    if (position.getLine() >= starts.length) {
      return text.length();
    }
    TextRange content = content(Math.max(0, position.getLine()));
    return content.offset() + Math.max(0, Math.min(position.getCharacter(), content.length()));
  }

  TextRange span(Range range) {
    int start = offset(range.getStart());
    int end = offset(range.getEnd());
    return TextRange.between(Math.min(start, end), Math.max(start, end));
  }
}
