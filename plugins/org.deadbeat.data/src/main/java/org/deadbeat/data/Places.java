package org.deadbeat.data;

/** Words the place of a cell for a message. */
final class Places {
  private static final int LONGEST_TEXT = 40;

  private Places() {}

  /** Rows are the file's lines, titles and empty ones included, as an editor shows them. */
  static String cell(String file, Sheet sheet, int row, int column) {
    return cell(file, sheet.line(row), column + 1);
  }

  static String holds(String file, Sheet sheet, int row, int column) {
    return cell(file, sheet, row, column) + " holds " + quoted(sheet.text(row, column));
  }

  static String cell(String file, int row, int column) {
    return "row " + row + ", column " + column + " of " + file;
  }

  static String shortened(String text) {
    return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text;
  }

  /** A text from the file, in quotes and on one line. */
  static String quoted(String text) {
    return "'" + text.replaceAll("[\\p{Cc}\\v]+", " ") + "'";
  }
}
