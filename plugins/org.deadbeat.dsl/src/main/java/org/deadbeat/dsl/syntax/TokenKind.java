package org.deadbeat.dsl.syntax;

/** What a token is where it stands. */
public enum TokenKind {
  /** Blanks within a line that mean nothing. */
  SPACE,
  /** One line end that means nothing. */
  NEWLINE,
  /** A comment, without the line end after it. */
  COMMENT,
  /** The {@code ...} that joins a line to the next. */
  CONTINUATION,
  /** Blanks, or a line end, that stand for the comma between two entries of a matrix. */
  GAP,
  /** One line end that stands for the semicolon between two rows of a matrix. */
  LINE_BREAK,
  NAME,
  KEYWORD,
  /** A unit of time or of frequency. */
  UNIT,
  /** A real or imaginary number, with no sign. */
  NUMBER,
  STRING,
  PLUS("+"),
  MINUS("-"),
  TIMES("*"),
  SLASH("/"),
  BACKSLASH,
  CARET("^"),
  PRIME,
  EQUALS("="),
  AT_MOST("<="),
  AT_LEAST(">="),
  DOT("."),
  COMMA(","),
  SEMICOLON(";"),
  OPEN_PARENTHESIS("("),
  CLOSE_PARENTHESIS(")"),
  OPEN_BRACKET("["),
  CLOSE_BRACKET("]"),
  OPEN_BRACE("{"),
  CLOSE_BRACE("}"),
  /** Text that is no token, such as a stray character or the start of an unclosed comment. */
  INVALID;

  private final String spelling;

  TokenKind() {
    this("");
  }

  TokenKind(String spelling) {
    this.spelling = spelling;
  }

  /** How the grammar writes this mark, whichever way it was typed; empty for any other token. */
  String spelling() {
    return spelling;
  }

  /** One for what opens brackets or parentheses, minus one for what closes them. */
  public int nesting() {
    return switch (this) {
      case OPEN_BRACKET, OPEN_PARENTHESIS -> 1;
      case CLOSE_BRACKET, CLOSE_PARENTHESIS -> -1;
      default -> 0;
    };
  }

  /** Whether this is white space, a comment or a continuation, whatever it stands for. */
  public boolean isLayout() {
    return compareTo(LINE_BREAK) <= 0;
  }

  public boolean isWord() {
    return this == NAME || this == KEYWORD || this == UNIT;
  }

  public boolean isSign() {
    return this == PLUS || this == MINUS;
  }

  public boolean isOperator() {
    return isSign() || this == TIMES || this == SLASH || this == BACKSLASH || this == CARET;
  }

  public boolean endsOperand() {
    return switch (this) {
      case NAME, NUMBER, STRING, PRIME, CLOSE_PARENTHESIS, CLOSE_BRACKET -> true;
      default -> false;
    };
  }

  boolean startsOperand() {
    return switch (this) {
      case NAME, NUMBER, STRING, OPEN_PARENTHESIS, OPEN_BRACKET -> true;
      default -> false;
    };
  }
}
