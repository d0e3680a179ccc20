package org.deadbeat.dsl.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the terminals that stand for several tokens: runs of numbers and common factors. */
public final class Numerals {
  /** Shorter runs stay an object an entry. */
  private static final int SHORTEST_RUN = 8;

  /** Longer ones are cut, so that reading one takes little room. */
  private static final int LONGEST_RUN = 4096;

  private static final Pattern POWER_OF_TEN = Pattern.compile("1\\.0+e([-+]\\d{2,3})");

  private Numerals() {}

  /** The numbers of a run, each with its sign, as Java reads them. */
  public static List<String> inRun(String run) {
    Tokens tokens = Scanner.scan(run);
    List<String> numbers = new ArrayList<>();
    for (int index = 0; index < tokens.size(); index++) {
      if (tokens.kind(index) == TokenKind.NUMBER) {
        String digits = plain(tokens.text(index));
        numbers.add(tokens.kind(index - 1) == TokenKind.MINUS ? "-" + digits : digits);
      }
    }
    return numbers;
  }

  /** A number with the typographic minus of its exponent made plain. */
  public static String plain(String number) {
    return number.replace('−', '-').replace('–', '-');
  }

  /** The power of ten of a common factor such as {@code 1.0e+03 *}. */
  public static int powerOfFactor(String factor) {
    return powerOfTen(Scanner.scan(factor).text(0)).orElseThrow();
  }

  /** The star of the common factor that starts at this token, or else -1. */
  public static int endOfFactor(Tokens tokens, int index) {
    if (tokens.kind(index) != TokenKind.NUMBER) {
      return -1;
    }
    int star = tokens.next(index);
    boolean factor =
        tokens.kind(tokens.previous(index)) == TokenKind.OPEN_BRACKET
            && tokens.kind(star) == TokenKind.TIMES
            && endsLine(tokens, star)
            && powerOfTen(tokens.text(index)).isPresent();
    return factor ? star : -1;
  }

  /** Whether a line break that no {@code ...} continues follows this token. */
  static boolean endsLine(Tokens tokens, int index) {
    int next = index + 1;
    while (tokens.kind(next) == TokenKind.SPACE || tokens.kind(next) == TokenKind.COMMENT) {
      next++;
    }
    return tokens.kind(next) == TokenKind.NEWLINE || tokens.kind(next) == TokenKind.LINE_BREAK;
  }

  /** The last number of the run of whole entries that starts at this token, or else -1. */
  static int endOfRun(Tokens tokens, int index) {
    int count = 0;
    int last = -1;
    for (int entry = index; count < LONGEST_RUN && tokens.startsEntry(entry); ) {
      int number = tokens.kind(entry).isSign() ? entry + 1 : entry;
      int next = tokens.next(number);
      TokenKind after = tokens.kind(next);
      boolean endsRow = after == TokenKind.SEMICOLON || after == TokenKind.CLOSE_BRACKET;
      boolean whole = endsRow || after == TokenKind.COMMA || tokens.startsEntry(next);
      if (!isReal(tokens, number) || !whole) {
        break;
      }
      count++;
      last = number;
      entry = after == TokenKind.COMMA && !tokens.isSpare(next) ? tokens.next(next) : next;
      if (breaksRow(tokens, number, entry)) {
        break;
      }
    }
    return count >= SHORTEST_RUN ? last : -1;
  }

  private static boolean breaksRow(Tokens tokens, int from, int to) {
    for (int index = from; index < to; index++) {
      if (tokens.kind(index) == TokenKind.LINE_BREAK) {
        return true;
      }
    }
    return false;
  }

  private static boolean isReal(Tokens tokens, int index) {
    return tokens.kind(index) == TokenKind.NUMBER
        && !Character.isLetter(tokens.source().charAt(tokens.end(index) - 1));
  }

  private static OptionalInt powerOfTen(String number) {
    Matcher matcher = POWER_OF_TEN.matcher(plain(number));
    return matcher.matches()
        ? OptionalInt.of(Integer.parseInt(matcher.group(1)))
        : OptionalInt.empty();
  }
}
