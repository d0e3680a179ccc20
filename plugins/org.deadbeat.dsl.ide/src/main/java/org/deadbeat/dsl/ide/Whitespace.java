package org.deadbeat.dsl.ide;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;

/** Looks at the blanks and line ends between tokens. Comments count as tokens here. */
final class Whitespace {
  private Whitespace() {}

  /** The first line end of a text, or LF if it has none. */
  static String lineEndOf(String text) {
    for (int offset = 0; offset < text.length(); offset++) {
      if (Tokens.isLineEnd(text.charAt(offset))) {
        return text.startsWith("\r\n", offset) ? "\r\n" : text.substring(offset, offset + 1);
      }
    }
    return "\n";
  }

  /** The blanks that start the line of an offset. */
  static String indentAt(String text, int offset) {
    int start = offset;
    while (start > 0 && !Tokens.isLineEnd(text.charAt(start - 1))) {
      start--;
    }
    int end = start;
    while (end < offset && (text.charAt(end) == ' ' || text.charAt(end) == '\t')) {
      end++;
    }
    return text.substring(start, end);
  }

  static boolean is(Tokens tokens, int index) {
    return switch (tokens.kind(index)) {
      case SPACE, NEWLINE, GAP, LINE_BREAK -> true;
      default -> false;
    };
  }

  /** The next token that is not white space, or else the number of tokens. */
  static int after(Tokens tokens, int index) {
    int next = index + 1;
    while (is(tokens, next)) {
      next++;
    }
    return next;
  }

  /** The last token before this one that is not white space, or else -1. */
  static int before(Tokens tokens, int index) {
    int previous = index - 1;
    while (is(tokens, previous)) {
      previous--;
    }
    return previous;
  }

  /** The line ends in the white space just before a token. */
  static List<String> lineEndsBefore(Tokens tokens, int index) {
    List<String> ends = new ArrayList<>();
    for (int white = before(tokens, index) + 1; white < index; white++) {
      if (Tokens.isLineEnd(tokens.source().charAt(tokens.start(white)))) {
        ends.add(tokens.text(white));
      }
    }
    return ends;
  }

  static boolean isFirstOnLine(Tokens tokens, int index) {
    return before(tokens, index) < 0 || !lineEndsBefore(tokens, index).isEmpty();
  }

  /** Whether white space before this token parts two entries or two rows of a matrix. */
  static boolean separatesBefore(Tokens tokens, int index) {
    return separatorBefore(tokens, index) != TokenKind.SPACE;
  }

  /** What the layout before a token stands for: a gap, a line break or mere space. */
  static TokenKind separatorBefore(Tokens tokens, int index) {
    for (int layout = index - 1; tokens.kind(layout).isLayout(); layout--) {
      if (tokens.kind(layout) == TokenKind.GAP || tokens.kind(layout) == TokenKind.LINE_BREAK) {
        return tokens.kind(layout);
      }
    }
    return TokenKind.SPACE;
  }
}
