package org.deadbeat.data;

import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where the matrix lies in a sheet, inside its titles, headings, row labels and notes. A row is
 * left out only when it cannot be a row of the matrix with a slip in it; the rest is checked cell
 * by cell afterwards. Ranges leave out their ends.
 */
record Region(int firstRow, int endRow, int firstColumn, int endColumn) {
  private static final Pattern QUANTITY = Pattern.compile("\\S+ ?\\S*");
  private static final Pattern INDEX_HEADING =
      Pattern.compile("(?i)#|index|idx|id|row|no\\.?|nr\\.?|Unnamed: 0");

  /** Finds the matrix in a sheet that holds at least one number. */
  static Region of(Sheet sheet, char separator, String file) throws DataException {
    int last = sheet.rows() - 1;
    while (!sheet.hasNumber(last)) {
      last--;
    }
    int first = 0;
    while (first < last && Headings.isPreamble(sheet, first, last)) {
      first++;
    }
    int end = hasNotesAfter(sheet, last) ? last + 1 : sheet.rows();
    Region region = around(sheet, first, end);
    if (region.startsWithNumberedHeadings(sheet, file)) {
      region = around(sheet, first + 1, end);
    }
    return region.firstRow == 0 ? region : region.underHeadings(sheet, separator, file);
  }

  int rows() {
    return endRow - firstRow;
  }

  int columns() {
    return endColumn - firstColumn;
  }

  private static Region around(Sheet sheet, int first, int end) {
    int left = Integer.MAX_VALUE;
    int right = 0;
    for (int row = first; row < end; row++) {
      int column = 0;
      while (column < sheet.width(row) && sheet.isWordOrEmpty(row, column)) {
        column++;
      }
      left = column < sheet.width(row) ? Math.min(left, column) : left;
      right = Math.max(right, sheet.width(row));
    }
    return new Region(first, end, left, right);
  }

  private static boolean hasNotesAfter(Sheet sheet, int last) {
    return last + 1 < sheet.rows()
        && IntStream.range(last + 1, sheet.rows())
            .noneMatch(row -> sheet.has(row, CellKind.DAMAGED))
        && (sheet.line(last + 1) > sheet.line(last) + 1
            || (sheet.width(last + 1) == 1
                && sheet.width(last) > 1
                && !sheet.has(last, CellKind.WORD)));
  }

  /** Whether the first row is the 0, 1, 2 that pandas puts over columns with no names. */
  private boolean startsWithNumberedHeadings(Sheet sheet, String file) throws DataException {
    if (rows() < 2 || sheet.width(firstRow) != endColumn) {
      return false;
    }
    int start = sheet.firstNumeric(firstRow);
    int count = endColumn - start;
    boolean fromZero = countsAlong(sheet, start, 0);
    if (start > 0 && sheet.kind(firstRow, start - 1) == CellKind.EMPTY) {
      if (start > firstColumn) {
        Region below = new Region(firstRow + 1, endRow, firstColumn, endColumn);
        return start == firstColumn + 1
            && below.hasCountingColumn(sheet)
            && (fromZero || (count > 1 && countsAlong(sheet, start, 1)));
      }
      if (sheet.kind(firstRow + 1, start - 1) == CellKind.WORD) {
        return fromZero || countsAlong(sheet, start, 1);
      }
    }
    if (!fromZero || (firstRow > 0 && sheet.width(firstRow - 1) == endColumn && count > 1)) {
      return false;
    }
    boolean squareBelow = rows() - 1 == count;
    boolean decimalsBelow = isAllDecimalsBelow(sheet, start);
    int signs = (squareBelow ? 1 : 0) + (count > 2 ? 1 : 0) + (sheet.hasPointZero() ? 1 : 0);
    if (decimalsBelow && count > 1 && signs > 1) {
      return true;
    }
    if ((decimalsBelow && (sheet.hasPointZero() || (count > 1 && rows() > 2) || count > 2))
        || (squareBelow && count > 2)) {
      throw new DataException(
          Places.cell(file, sheet, firstRow, start)
              + " starts a row that counts from 0: it may be numbers, or headings that pandas wrote",
          "If it is headings, delete it or save with header=False; if not, write the 0 as 0.0.");
    }
    return false;
  }

  private boolean countsAlong(Sheet sheet, int start, int from) {
    return start < endColumn
        && IntStream.range(start, endColumn)
            .allMatch(column -> isWhole(sheet, firstRow, column, from + column - start));
  }

  private boolean hasCountingColumn(Sheet sheet) {
    int from = isWhole(sheet, firstRow, firstColumn, 0) ? 0 : 1;
    return IntStream.range(firstRow, endRow)
        .allMatch(row -> isWhole(sheet, row, firstColumn, from + row - firstRow));
  }

  private static boolean isWhole(Sheet sheet, int row, int column, int value) {
    return sheet.kind(row, column) == CellKind.WHOLE && sheet.value(row, column) == value;
  }

  private boolean isAllDecimalsBelow(Sheet sheet, int start) {
    for (int row = firstRow + 1; row < endRow; row++) {
      for (int column = start; column < endColumn; column++) {
        // 1e-05 shows no mark, yet is no whole number.
        if (sheet.kind(row, column) == CellKind.WHOLE && sheet.value(row, column) % 1 == 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Leaves out columns of row numbers and of remarks, and takes in those that are only headed. */
  private Region underHeadings(Sheet sheet, char separator, String file) throws DataException {
    boolean units =
        firstRow > 1
            && sheet.has(firstRow - 1, CellKind.DAMAGED)
            && sheet.width(firstRow - 2) > 1
            && Headings.isUnits(sheet, firstRow - 1, endRow - 1);
    int headings = firstRow - (units ? 2 : 1);
    int width = sheet.width(headings);
    if (width == endColumn && columns() > 1 && isHeadedLabels(sheet, headings)) {
      return new Region(firstRow, endRow, firstColumn + 1, endColumn);
    }
    boolean blankCorner = sheet.kind(headings, firstColumn) == CellKind.EMPTY;
    if (width == endColumn && columns() > 1) {
      boolean counts = hasCountingColumn(sheet);
      if (counts
          && (blankCorner || INDEX_HEADING.matcher(sheet.text(headings, firstColumn)).matches())) {
        return new Region(firstRow, endRow, firstColumn + 1, endColumn);
      }
      if (blankCorner && sheet.kind(headings, firstColumn + 1) != CellKind.EMPTY) {
        throw labelsOrNumbers(sheet, file);
      }
    }
    if (sheet.line(firstRow - 1) + 1 < sheet.line(firstRow)) {
      return this;
    }
    if (width == endColumn - 1 && width > 1 && rows() > 1 && hasCountingColumn(sheet)) {
      throw labelsOrNumbers(sheet, file);
    }
    boolean headed =
        separator != SheetReader.BLANKS
            && columns() > 1
            && IntStream.range(firstColumn, width)
                .allMatch(column -> sheet.kind(headings, column) == CellKind.WORD);
    if (!headed) {
      return this;
    }
    int end = Math.max(width, endColumn);
    while (end <= width && rows() > 1 && holdsRemarks(sheet, end - 1)) {
      end--;
    }
    return new Region(firstRow, endRow, firstColumn, end);
  }

  /** Whether the first column has a heading that says so, and labels such as {@code 2 kg mass}. */
  private boolean isHeadedLabels(Sheet sheet, int headings) {
    return firstColumn == 0
        && CellText.headsLabels(sheet.text(headings, 0))
        && IntStream.range(firstRow, endRow)
            .allMatch(
                row ->
                    sheet.kind(row, 0) == CellKind.WORD
                        || (sheet.kind(row, 0) == CellKind.DAMAGED
                            && CellText.isPhrase(sheet.text(row, 0))
                            && !QUANTITY.matcher(sheet.text(row, 0)).matches()));
  }

  private boolean holdsRemarks(Sheet sheet, int column) {
    return IntStream.range(firstRow, endRow).allMatch(row -> sheet.isWordOrEmpty(row, column))
        && IntStream.range(firstRow, endRow)
            .anyMatch(row -> sheet.kind(row, column) == CellKind.WORD);
  }

  private DataException labelsOrNumbers(Sheet sheet, String file) {
    return new DataException(
        Places.cell(file, sheet, firstRow, firstColumn)
            + " starts a column with no heading: it may be numbers, or labels of the rows",
        "If it is labels, delete it or save with index=False; if not, give it a heading.");
  }
}
