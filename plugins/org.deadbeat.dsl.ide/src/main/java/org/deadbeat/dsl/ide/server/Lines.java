package org.deadbeat.dsl.ide.server;

import org.deadbeat.dsl.ide.TextRange;
import org.deadbeat.dsl.source.LineIndex;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;

/** Turns offsets into the protocol's positions and back. */
final class Lines {
  private final LineIndex index;

  Lines(String text) {
    this.index = new LineIndex(text);
  }

  int line(int offset) {
    return index.line(offset);
  }

  /** A line without its line end. */
  TextRange content(int line) {
    return TextRange.between(index.start(line), index.end(line));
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
    if (position.getLine() >= index.count()) {
      return index.end(index.count() - 1);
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
