package org.deadbeat.generator.internal.text;

import java.util.HexFormat;

/** Keeps a user's text mere text in each kind of file. Every result is a single line. */
public final class Escapes {
  private Escapes() {}

  /** For the text of an element or a quoted attribute, in HTML or SVG. */
  public static String html(String text) {
    return entities(oneLine(text), "&<>\"'", Character.MAX_CODE_POINT);
  }

  /** For a paragraph or a table cell. */
  public static String markdown(String text) {
    String line = oneLine(text).strip();
    StringBuilder escaped = new StringBuilder();
    boolean leading = true;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      boolean startsBlock = leading && "-+=.)".indexOf(c) >= 0 && !isDigit(line, i + 1);
      if (startsBlock || "\\`*_[]<>|#&~$".indexOf(c) >= 0) {
        escaped.append('\\');
      }
      escaped.append(c);
      leading &= isDigit(line, i);
    }
    return escaped.toString();
  }

  /** For a cell that a spreadsheet must not take for a formula. */
  public static String csv(String text) {
    String cell = oneLine(text).strip();
    if (!cell.isEmpty() && "=+-@".indexOf(cell.charAt(0)) >= 0) {
      cell = "'" + cell;
    }
    // Where the semicolon separates, a spreadsheet would start a new cell after one.
    boolean quoted = cell.contains(",") || cell.contains("\"") || cell.contains(";");
    return quoted ? '"' + cell.replace("\"", "\"\"").replace(";", "; ") + '"' : cell;
  }

  /** For any comment in Java. The result is ASCII and holds no tag and no Unicode escape. */
  public static String javaComment(String text) {
    return entities(spellMicro(text), "&<>@\\", '~').replace("*/", "*&#47;");
  }

  /** For a block comment in C. The result is ASCII and holds no trigraph and no line splice. */
  public static String cComment(String text) {
    String line = spellMicro(text);
    StringBuilder escaped = new StringBuilder();
    char previous = '*';
    for (int i = 0; i < line.length(); i = line.offsetByCodePoints(i, 1)) {
      int c = line.codePointAt(i);
      if (c > '~' || c == '\\') {
        escaped.append("<U+").append(hex(c)).append('>');
      } else {
        boolean delimits = (previous == '*' && c == '/') || (previous == '/' && c == '*');
        escaped.append(delimits || (previous == '?' && c == '?') ? " " : "").append((char) c);
      }
      previous = escaped.charAt(escaped.length() - 1);
    }
    return escaped.toString();
  }

  /** At least four hexadecimal digits. */
  public static String hex(int codePoint) {
    String digits = HexFormat.of().withUpperCase().toHexDigits(codePoint);
    return digits.substring(Character.isBmpCodePoint(codePoint) ? 4 : 2);
  }

  private static String spellMicro(String text) {
    return oneLine(text).replace(" µs", " us");
  }

  private static boolean isDigit(String text, int index) {
    return index < text.length() && text.charAt(index) >= '0' && text.charAt(index) <= '9';
  }

  private static String entities(String text, String special, int highestPlain) {
    StringBuilder escaped = new StringBuilder();
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int c = text.codePointAt(i);
      if (c <= highestPlain && special.indexOf(c) < 0) {
        escaped.appendCodePoint(c);
      } else {
        escaped.append(
            switch (c) {
              case '&' -> "&amp;";
              case '<' -> "&lt;";
              case '>' -> "&gt;";
              default -> "&#" + c + ";";
            });
      }
    }
    return escaped.toString();
  }

  private static String oneLine(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || chars[i] == 0x2028 || chars[i] == 0x2029) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
