package org.deadbeat.data;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells the rows above a matrix from its first row. */
final class Headings {
  private static final Pattern UNITS_LABEL =
      Pattern.compile("(?i)(units?|einheit(en)?|unit\u00E9s?)?");

  private Headings() {}

  /** Whether a row above the matrix, whose last row is given, is a title or a heading. */
  static boolean isPreamble(Sheet sheet, int row, int last) {
    boolean otherWidth = sheet.width(row) != sheet.width(last);
    if (!sheet.hasNumber(row)) {
      return !sheet.has(row, CellKind.DAMAGED)
          || (sheet.has(row, CellKind.WORD) && sheet.width(last) > 1)
          || (otherWidth && sheet.texts(row).stream().anyMatch(CellText::isPhrase))
          || isUnits(sheet, row, last);
    }
    boolean named = sheet.kind(row, 0) == CellKind.WORD;
    boolean labelled = sheet.has(last, CellKind.WORD);
    boolean aboveHeadings = !sheet.hasNumber(row + 1) && sheet.has(row + 1, CellKind.WORD);
    boolean twoWords = sheet.kind(row, 1) == CellKind.WORD;
    return named
        && (labelled ? otherWidth && aboveHeadings : otherWidth || aboveHeadings || twoWords);
  }

  /**
   * Whether a row names units, some of which look like values. Dashes alone may be missing numbers,
   * or a spreadsheet's zeros, unless the row lacks the label that those of the matrix have.
   */
  static boolean isUnits(Sheet sheet, int row, int last) {
    List<String> texts = sheet.texts(row);
    boolean possible =
        IntStream.range(0, texts.size())
            .allMatch(
                column ->
                    sheet.isWordOrEmpty(row, column)
                        || texts.get(column).matches("--?")
                        || CellText.isReciprocalUnit(texts.get(column)));
    boolean underHeadings = row > 0 && texts.size() > 1 && sheet.width(row - 1) == texts.size();
    boolean labelled = sheet.kind(last, 0).isText();
    return possible
        && (texts.stream().anyMatch(underHeadings ? CellText::isReciprocalUnit : CellText::isRate)
            || (labelled && underHeadings && UNITS_LABEL.matcher(texts.get(0)).matches()));
  }
}
