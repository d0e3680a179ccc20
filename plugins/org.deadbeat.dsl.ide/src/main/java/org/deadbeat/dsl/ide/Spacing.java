package org.deadbeat.dsl.ide;

import org.deadbeat.dsl.syntax.TokenKind;
import org.deadbeat.dsl.syntax.Tokens;
import org.deadbeat.dsl.vocabulary.Position;
import org.deadbeat.dsl.vocabulary.Position.Slot;

/**
 * Decides whether a blank stands between two tokens of a line. An operator has one on both sides if
 * it was typed with any, so {@code 0.6*L} and {@code a - b} both stay.
 */
final class Spacing {
  private final Tokens tokens;

  private Spacing(Tokens tokens) {
    this.tokens = tokens;
  }

  /** The number of blanks before each token; zero for the first of a line. */
  static int[] of(Tokens tokens) {
    Spacing spacing = new Spacing(tokens);
    int[] blanks = new int[tokens.size()];
    int previous = -1;
    for (int index = Whitespace.after(tokens, -1);
        index < tokens.size();
        index = Whitespace.after(tokens, index)) {
      if (!Whitespace.isFirstOnLine(tokens, index) && spacing.isBlankBetween(previous, index)) {
        blanks[index] = 1;
      }
      previous = index;
    }
    return blanks;
  }

  /** The columns that a token takes on the line where it ends. */
  static int width(Tokens tokens, int index) {
    String text = tokens.source();
    int width = 0;
    for (int offset = tokens.start(index); offset < tokens.end(index); offset++) {
      char c = text.charAt(offset);
      if (Tokens.isLineEnd(c)) {
        width = 0;
      } else if (!Character.isLowSurrogate(c)
          && Character.getType(c) != Character.NON_SPACING_MARK) {
        width++;
      }
    }
    return width;
  }

  private boolean isBlankBetween(int previous, int index) {
    TokenKind before = tokens.kind(previous);
    TokenKind kind = tokens.kind(index);
    boolean typed = previous + 1 < index;
    if (before == TokenKind.COMMENT || kind == TokenKind.COMMENT) {
      return typed;
    }
    if (kind == TokenKind.CONTINUATION
        || kind == TokenKind.KEYWORD
        || Whitespace.separatesBefore(tokens, index)) {
      return true;
    }
    if (before.nesting() > 0 || before == TokenKind.DOT || kind.nesting() < 0) {
      return false;
    }
    if (before.isOperator() && kind != TokenKind.SEMICOLON) {
      return isSpacedOperator(previous);
    }
    return switch (kind) {
      case COMMA, SEMICOLON, DOT, PRIME -> false;
      case EQUALS -> !tokens.is(previous, "dtype") || isSpacedOperator(index);
      case OPEN_PARENTHESIS ->
          before == TokenKind.KEYWORD
              ? !takesVariable(previous, typed)
              : before != TokenKind.NAME && isBlankAfter(previous);
      default -> isBinary(index) ? isSpacedOperator(index) : isBlankAfter(previous);
    };
  }

  /** NumPy's {@code dtype=float} keeps its look. */
  private boolean isBlankAfter(int index) {
    return tokens.kind(index) != TokenKind.EQUALS
        || !tokens.is(tokens.previous(index), "dtype")
        || isSpacedOperator(index);
  }

  private boolean takesVariable(int keyword, boolean typedApart) {
    Position position = tokens.position(keyword);
    return position.after("(").isPresent()
        || (position.after(Slot.OPEN_VARIABLE).isPresent() && !typedApart);
  }

  private boolean isBinary(int index) {
    return tokens.kind(index).isOperator()
        && tokens.kind(tokens.previous(index)).endsOperand()
        && !Whitespace.separatesBefore(tokens, index);
  }

  private boolean isSpacedOperator(int index) {
    return (isBinary(index) || tokens.kind(index) == TokenKind.EQUALS)
        && (tokens.kind(index - 1).isLayout() || tokens.kind(index + 1).isLayout());
  }
}
