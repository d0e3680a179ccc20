package org.deadbeat.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One cell of a table, read on its own. Whether its decimal mark agrees with the other cells' is
 * settled later.
 */
record Cell(CellKind kind, double value, String text) {
  /** Room for the exact decimal expansion of any double. */
  private static final int LONGEST_NUMBER = 1100;

  private static final Pattern GROUPED =
      Pattern.compile("([+-]?[1-9]\\d{0,2}([.,' ])\\d{3}(?:\\2\\d{3}){0,100})(?:([.,])(\\d+))?");
  private static final Pattern NOT_FINITE =
      Pattern.compile("(?i)[+-]?(nan|inf|infinity|\u221E|1\\.#\\w+)");
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)#[\\p{L}/0]+[!?]|#N/?[AVD]|##+|Err:\\d+|<?N/?A>?|null|none|[-?.*]+");
  private static final Pattern STARTS_AS_NUMBER =
      Pattern.compile("(?m)^[-+(\\[{=~<>'\\p{Sc} .,;]*+\\d");

  /**
   * Reads a cell.
   *
   * @param spacesGroup whether a space inside the cell may set off thousands
   */
  static Cell of(String raw, boolean spacesGroup) {
    String text = tidy(raw);
    if (text.isEmpty()) {
      return new Cell(CellKind.EMPTY, 0, text);
    }
    if (text.length() > LONGEST_NUMBER) {
      return new Cell(CellKind.DAMAGED, 0, text);
    }
    CellKind plain = plainKind(text);
    if (plain.isNumeric()) {
      return number(plain, text.replace(',', '.').replace('D', 'e').replace('d', 'e'), text);
    }
    Matcher grouped = GROUPED.matcher(text);
    if (grouped.matches()
        && !grouped.group(2).equals(grouped.group(3))
        && (spacesGroup || !grouped.group(2).equals(" "))) {
      return grouped(grouped, text);
    }
    if (NOT_FINITE.matcher(text).matches()) {
      return new Cell(CellKind.NOT_FINITE, 0, text);
    }
    boolean damaged =
        standsForNoValue(text)
            || (STARTS_AS_NUMBER.matcher(text).find() && !CellText.isOrdinal(text));
    return new Cell(damaged ? CellKind.DAMAGED : CellKind.WORD, 0, text);
  }

  /** Whether this is how a spreadsheet or a person marks a missing value. */
  static boolean standsForNoValue(String text) {
    return NO_VALUE.matcher(text).matches();
  }

  private static Cell grouped(Matcher grouped, String text) {
    String separator = grouped.group(2);
    String mark = grouped.group(3);
    String digits = grouped.group(1).replace(separator, "");
    CellKind kind = CellKind.WHOLE;
    if (".".equals(mark) || separator.equals(",")) {
      kind = CellKind.POINT;
    } else if (",".equals(mark) || separator.equals(".")) {
      kind = CellKind.COMMA;
    }
    return number(kind, mark == null ? digits : digits + "." + grouped.group(4), text);
  }

  private static Cell number(CellKind kind, String literal, String text) {
    double value = Double.parseDouble(literal);
    return new Cell(Double.isFinite(value) ? kind : CellKind.NOT_FINITE, value, text);
  }

  /** The kind of a sign, digits with at most one mark, and an exponent; WORD for anything else. */
  private static CellKind plainKind(String text) {
    int start = afterSign(text, 0);
    int mark = afterDigits(text, start);
    char symbol = mark < text.length() ? text.charAt(mark) : ' ';
    boolean marked = symbol == '.' || symbol == ',';
    int end = marked ? afterDigits(text, mark + 1) : mark;
    boolean commaAtEdge = symbol == ',' && (mark == start || end == mark + 1);
    if (end - start == (marked ? 1 : 0) || commaAtEdge || !isExponentOrNothing(text, end)) {
      return CellKind.WORD;
    }
    if (!marked) {
      return CellKind.WHOLE;
    }
    boolean mayGroup =
        end == text.length()
            && end - mark == 4
            && mark > start
            && mark - start <= 3
            && text.charAt(start) != '0';
    if (symbol == '.') {
      return mayGroup ? CellKind.POINT_OR_THOUSANDS : CellKind.POINT;
    }
    return mayGroup ? CellKind.COMMA_OR_THOUSANDS : CellKind.COMMA;
  }

  private static boolean isExponentOrNothing(String text, int from) {
    if (from == text.length()) {
      return true;
    }
    int digits = afterSign(text, from + 1);
    return "eEdD".indexOf(text.charAt(from)) >= 0
        && digits < text.length()
        && afterDigits(text, digits) == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  private static int afterDigits(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
      at++;
    }
    return at;
  }

  /** Without padding, and with typographic minus signs, spaces and apostrophes made plain. */
  private static String tidy(String raw) {
    for (int i = 0; i < raw.length(); i++) {
      if (raw.charAt(i) > '~') {
        StringBuilder plain = new StringBuilder(raw.length());
        raw.chars()
            .filter(c -> Character.getType(c) != Character.FORMAT)
            .forEach(c -> plain.append(plainOf((char) c)));
        return plain.toString().strip();
      }
    }
    return raw.strip();
  }

  private static char halfWidth(char c) {
    return c >= '\uFF01' && c <= '\uFF5E' ? (char) (c - '\uFF01' + '!') : c;
  }

  private static char plainOf(char c) {
    return switch (c) {
      case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013' -> '-';
      case '\u2019' -> '\'';
      default -> Character.isSpaceChar(c) ? ' ' : halfWidth(c);
    };
  }
}
