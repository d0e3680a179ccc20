package org.deadbeat.dsl.syntax;

import java.util.Optional;

/** Refuses by name the parts of a pasted display that could otherwise pass for other numbers. */
final class Pastes {
  private static final String MAT2STR =
      "Paste what mat2str(A, 17) prints, which keeps every digit.";

  private Pastes() {}

  static Optional<SyntaxError> check(Tokens tokens, int index, boolean inBrackets) {
    return switch (tokens.kind(index)) {
      case NAME -> heading(tokens, index);
      case NUMBER -> inBrackets ? strayFactor(tokens, index) : bareMatrix(tokens, index);
      case CONTINUATION ->
          inBrackets && tokens.startsLine(index)
              ? Optional.of(shortened(tokens, index))
              : Optional.empty();
      default -> Optional.empty();
    };
  }

  static SyntaxError shortened(Tokens tokens, int index) {
    return SyntaxError.syntax(
        tokens,
        index,
        "'...' stands here for entries that were left out",
        "Print the whole matrix, in NumPy with A.tolist(). To continue a line, end it with '...'.");
  }

  private static Optional<SyntaxError> heading(Tokens tokens, int index) {
    int next = tokens.next(index);
    boolean columns = tokens.is(index, "Columns") || tokens.is(index, "Column");
    if (columns && tokens.kind(next) == TokenKind.NUMBER && endsHeading(tokens, next)) {
      String message = "this display is cut into groups of columns ('Columns 1 through 6')";
      return Optional.of(SyntaxError.syntax(tokens, index, message, MAT2STR));
    }
    if (tokens.is(next, "Matrix")
        && (tokens.is(index, "Diagonal") || tokens.is(index, "Permutation"))) {
      String message = "'" + tokens.text(index) + " Matrix' is a heading of Octave's display";
      return Optional.of(SyntaxError.syntax(tokens, index, message, "Remove this line."));
    }
    return Optional.empty();
  }

  private static boolean endsHeading(Tokens tokens, int number) {
    int next = tokens.next(number);
    return tokens.is(next, "through")
        || tokens.is(next, "and")
        || tokens.is(next, ":")
        || (tokens.startsLine(tokens.previous(number)) && Numerals.endsLine(tokens, number));
  }

  /** A line "1000 *" would scale only the entry after it. */
  private static Optional<SyntaxError> strayFactor(Tokens tokens, int index) {
    int star = tokens.next(index);
    boolean stray =
        tokens.kind(star) == TokenKind.TIMES
            && tokens.startsEntry(index)
            && Numerals.endsLine(tokens, star)
            && (tokens.startsLine(index) || tokens.is(tokens.previous(index), "["))
            && Numerals.endOfFactor(tokens, index) < 0;
    if (!stray) {
      return Optional.empty();
    }
    return Optional.of(
        SyntaxError.syntax(
            tokens,
            index,
            "it is unclear whether this common factor scales one entry or all that follow",
            "Put it before the '[', or on one line with the entry that it scales."));
  }

  /** Lines "1.5 -2" and "-3 -4" with no brackets are a displayed matrix, not a difference. */
  private static Optional<SyntaxError> bareMatrix(Tokens tokens, int index) {
    int sign = tokens.next(index);
    if (!isTightSign(tokens, sign) || !Numerals.endsLine(tokens, index)) {
      return Optional.empty();
    }
    int first = index;
    while (tokens.kind(first - 1) == TokenKind.NUMBER
        || tokens.kind(first - 1) == TokenKind.SPACE
        || isTightSign(tokens, first - 1)) {
      first--;
    }
    if (!tokens.startsLine(first) && !tokens.is(tokens.previous(first), "=")) {
      return Optional.empty();
    }
    return Optional.of(
        SyntaxError.syntax(
            tokens,
            sign,
            "these lines look like a matrix with no brackets",
            "Put '[' and ']' around a matrix. For a sum, put a space after the sign."));
  }

  private static boolean isTightSign(Tokens tokens, int index) {
    return tokens.kind(index).isSign() && tokens.kind(index + 1) == TokenKind.NUMBER;
  }
}
