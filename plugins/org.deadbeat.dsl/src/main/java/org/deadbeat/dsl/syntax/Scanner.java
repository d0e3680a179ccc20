package org.deadbeat.dsl.syntax;

import static org.deadbeat.dsl.syntax.Tokens.isLineEnd;

import java.util.function.IntPredicate;

/** Cuts text into tokens. Every word leaves here as a name, and all white space as meaningless. */
final class Scanner {
  private final String text;
  private int offset;
  private TokenKind previous = TokenKind.INVALID;
  private boolean noCommentEnds;
  private boolean noFenceCloses;

  private Scanner(String text) {
    this.text = text;
  }

  static Tokens scan(String text) {
    Scanner scanner = new Scanner(text);
    Tokens tokens = new Tokens(text);
    while (scanner.offset < text.length()) {
      int start = scanner.offset;
      TokenKind kind = scanner.token();
      tokens.add(kind, start);
      if (!kind.isLayout()) {
        scanner.previous = kind;
      }
    }
    return tokens;
  }

  private TokenKind token() {
    int c = text.codePointAt(offset);
    if (isDigit(c) || (c == '.' && isDigit(at(offset + 1)))) {
      return number();
    }
    if (isBlank(c)) {
      skip(Scanner::isBlank);
      return TokenKind.SPACE;
    }
    if (isLineEnd(c)) {
      offset += text.startsWith("\r\n", offset) ? 2 : 1;
      return TokenKind.NEWLINE;
    }
    if (c == '_' || Character.isLetter(c)) {
      skip(Scanner::isWordPart);
      return TokenKind.NAME;
    }
    if (!noFenceCloses && isFence(offset, '{')) {
      return fencedComment();
    }
    if (startsLineComment(offset)) {
      skip(next -> !isLineEnd(next));
      return TokenKind.COMMENT;
    }
    if (take("/*")) {
      return blockComment();
    }
    if (take("...")) {
      return onlyLayoutLeft() ? TokenKind.CONTINUATION : TokenKind.INVALID;
    }
    if (take("<=")) {
      return TokenKind.AT_MOST;
    }
    if (take(">=")) {
      return TokenKind.AT_LEAST;
    }
    offset += Character.charCount(c);
    boolean argument = previous == TokenKind.OPEN_PARENTHESIS || previous == TokenKind.COMMA;
    return c == '"' || (c == '\'' && argument) ? string(c) : punctuation(c);
  }

  private TokenKind number() {
    skip(Scanner::isDigit);
    if (at(offset) == '.' && !text.startsWith("...", offset)) {
      offset++;
      skip(Scanner::isDigit);
    }
    if (at(offset) == 'e' || at(offset) == 'E') {
      int digits = offset + (punctuation(at(offset + 1)).isSign() ? 2 : 1);
      if (isDigit(at(digits))) {
        offset = digits;
        skip(Scanner::isDigit);
      }
    }
    if ((at(offset) == 'i' || at(offset) == 'j') && !isWordPart(at(offset + 1))) {
      offset++;
    }
    return TokenKind.NUMBER;
  }

  private TokenKind blockComment() {
    int end = noCommentEnds ? -1 : text.indexOf("*/", offset);
    if (end < 0) {
      noCommentEnds = true;
      return TokenKind.INVALID;
    }
    offset = end + 2;
    return TokenKind.COMMENT;
  }

  /** MATLAB's and Octave's block comment, which nests. */
  private TokenKind fencedComment() {
    int depth = 0;
    for (int index = offset; index < text.length(); index++) {
      depth += isFence(index, '{') ? 1 : isFence(index, '}') ? -1 : 0;
      if (depth == 0) {
        offset = index + 2;
        return TokenKind.COMMENT;
      }
    }
    noFenceCloses = true;
    offset += 2;
    return TokenKind.INVALID;
  }

  /** Whether a percent or number sign and this brace stand here, alone on their line. */
  private boolean isFence(int index, char brace) {
    if ((at(index) != '%' && at(index) != '#') || at(index + 1) != brace) {
      return false;
    }
    int before = index - 1;
    while (before >= 0 && isBlank(at(before))) {
      before--;
    }
    int after = afterBlanks(index + 2);
    return (before < 0 || isLineEnd(at(before)))
        && (after == text.length() || isLineEnd(at(after)));
  }

  private int afterBlanks(int index) {
    int next = index;
    while (isBlank(at(next))) {
      next++;
    }
    return next;
  }

  /** A string has no escapes, so that a Windows path reads as typed. */
  private TokenKind string(int quote) {
    skip(c -> c != quote && !isLineEnd(c));
    return take(Character.toString(quote)) ? TokenKind.STRING : TokenKind.INVALID;
  }

  private boolean onlyLayoutLeft() {
    int next = afterBlanks(offset);
    return isLineEnd(at(next)) || startsLineComment(next);
  }

  private boolean startsLineComment(int index) {
    return at(index) == '%' || at(index) == '#' || text.startsWith("//", index);
  }

  private static TokenKind punctuation(int c) {
    return switch (c) {
      case '+' -> TokenKind.PLUS;
      case '-', '−', '–' -> TokenKind.MINUS;
      case '*', '∗' -> TokenKind.TIMES;
      case '/' -> TokenKind.SLASH;
      case '\\' -> TokenKind.BACKSLASH;
      case '^' -> TokenKind.CARET;
      case '\'', '’', '′' -> TokenKind.PRIME;
      case '=' -> TokenKind.EQUALS;
      case '≤' -> TokenKind.AT_MOST;
      case '≥' -> TokenKind.AT_LEAST;
      case '.' -> TokenKind.DOT;
      case ',' -> TokenKind.COMMA;
      case ';' -> TokenKind.SEMICOLON;
      case '(' -> TokenKind.OPEN_PARENTHESIS;
      case ')' -> TokenKind.CLOSE_PARENTHESIS;
      case '[' -> TokenKind.OPEN_BRACKET;
      case ']' -> TokenKind.CLOSE_BRACKET;
      case '{' -> TokenKind.OPEN_BRACE;
      case '}' -> TokenKind.CLOSE_BRACE;
      default -> TokenKind.INVALID;
    };
  }

  private boolean take(String expected) {
    boolean found = text.startsWith(expected, offset);
    if (found) {
      offset += expected.length();
    }
    return found;
  }

  private void skip(IntPredicate wanted) {
    while (offset < text.length() && wanted.test(at(offset))) {
      offset += Character.charCount(at(offset));
    }
  }

  private int at(int index) {
    return index < text.length() ? text.codePointAt(index) : -1;
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isBlank(int c) {
    return c == ' '
        || c == '\t'
        || c == '\f'
        || c == 0xFEFF
        || (c > 0x7F && Character.getType(c) == Character.SPACE_SEPARATOR);
  }

  private static boolean isWordPart(int c) {
    return c == '_'
        || Character.isLetterOrDigit(c)
        || (c > 0x7F && Character.getType(c) == Character.NON_SPACING_MARK)
        || (c > 0x7F && Character.getType(c) == Character.COMBINING_SPACING_MARK);
  }
}
