package org.deadbeat.data;

import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;

/** Takes the matrix out of a sheet, refusing gaps and whatever could be read in two ways. */
final class SheetMatrix {
  /** The part after the comma of 0,05 or 1,50E-03; nobody writes a whole cell that way. */
  private static final Pattern DECIMALS = Pattern.compile("0\\d+|\\d{2,}[eE][-+]\\d+");

  private static final Pattern TOTAL =
      Pattern.compile("(?i)(grand )?(totals?|totale|sum|summe|somme|gesamt|mean|average):?");

  private static final String SAY_SEPARATOR =
      "Write decimal points, or start the file with the line 'sep=;' for decimal commas or 'sep=,'"
          + " for columns.";

  private record Position(int row, int column) {}

  private final Sheet sheet;
  private final char separator;
  private final String file;
  private final Region region;
  private final Map<CellKind, Position> firstOfKind = new EnumMap<>(CellKind.class);

  private SheetMatrix(Sheet sheet, char separator, String file) throws DataException {
    this.sheet = sheet;
    this.separator = separator;
    this.file = file;
    this.region = Region.of(sheet, separator, file);
  }

  /**
   * The matrix in a sheet.
   *
   * @param guessed whether the separator was guessed, and not named by the file
   */
  static Matrix read(Sheet sheet, char separator, boolean guessed, String file)
      throws DataException {
    if (sheet.unclosedComment() > 0) {
      throw new DataException(
          "row "
              + sheet.unclosedComment()
              + " of "
              + file
              + " opens a comment that is never closed",
          "End it with %} or #} alone on a line.");
    }
    if (IntStream.range(0, sheet.rows()).noneMatch(sheet::hasNumber)) {
      String found =
          sheet.rows() == 0
              ? " is empty"
              : " holds no numbers; its last row, "
                  + sheet.line(sheet.rows() - 1)
                  + ", ends in "
                  + Places.quoted(sheet.text(sheet.rows() - 1, sheet.width(sheet.rows() - 1) - 1));
      throw new DataException(
          file + found,
          "Save a row of the matrix on each line, with commas, semicolons, tabs or spaces between"
              + " its numbers.");
    }
    SheetMatrix table = new SheetMatrix(sheet, separator, file);
    if (guessed) {
      table.checkSeparator();
    }
    Surroundings.check(sheet, table.region, file);
    table.checkCells();
    table.checkTotals();
    table.checkDecimalMarks();
    table.checkEmptyRows();
    Region at = table.region;
    return Matrix.generate(
        at.rows(), at.columns(), (i, j) -> sheet.value(at.firstRow() + i, at.firstColumn() + j));
  }

  private void checkCells() throws DataException {
    boolean labelled = region.firstColumn() > 0 && hasLabel(region.endRow() - 1);
    if ((long) region.rows() * region.columns() > DataFiles.MOST_ELEMENTS) {
      throw DataException.tooManyElements(file);
    }
    // Text comes first: beside the matrix it would make every other row seem short.
    for (int row = region.firstRow(); row < region.endRow(); row++) {
      for (int column = region.firstColumn(); column < region.endColumn(); column++) {
        checkNumber(row, column);
      }
    }
    for (int row = region.firstRow(); row < region.endRow(); row++) {
      for (int column = region.firstColumn(); column < region.endColumn(); column++) {
        if (sheet.kind(row, column) == CellKind.EMPTY) {
          throw gap(place(row, column));
        }
        if (!firstOfKind.containsKey(sheet.kind(row, column))) {
          firstOfKind.put(sheet.kind(row, column), new Position(row, column));
        }
      }
      if (row == region.firstRow() && labelled && !hasLabel(row)) {
        throw new DataException(
            place(row, 0) + " has no label: the row may be numbers, or headings of the columns",
            "If it is headings, delete it or make them words; if not, give it a label.");
      }
    }
  }

  private void checkTotals() throws DataException {
    int last = region.endRow() - 1;
    if (region.rows() > 1 && TOTAL.matcher(sheet.text(last, 0)).matches()) {
      throw new DataException(
          holds(last, 0) + ": the row may be part of the matrix, or sum it up",
          "If it sums it up, delete it; if not, give it another label.");
    }
  }

  private boolean hasLabel(int row) {
    return IntStream.range(0, region.firstColumn())
        .anyMatch(column -> sheet.kind(row, column).isText());
  }

  private void checkNumber(int row, int column) throws DataException {
    CellKind kind = sheet.kind(row, column);
    if (kind == CellKind.NOT_FINITE) {
      throw new DataException(
          DiagnosticCode.NOT_FINITE,
          holds(row, column) + ", which is not a finite number",
          "Mend the calculation that gave it, and save the file again.");
    }
    if (kind.isText()) {
      throw new DataException(
          holds(row, column) + ", which is not a number",
          "Write a plain real number there, with no unit. Text may stand only above the matrix and"
              + " to its left, and a file holds one matrix.");
    }
  }

  private DataException gap(String place) {
    return new DataException(
        place + " is empty",
        "Fill it in, with 0 if that is meant; every row needs "
            + region.columns()
            + (region.columns() == 1 ? " number." : " numbers."));
  }

  /** In a single column an empty row is an empty cell, unless all rows are spaced alike. */
  private void checkEmptyRows() throws DataException {
    if (region.endColumn() > 1) {
      return;
    }
    int spacing = Integer.MAX_VALUE;
    for (int row = region.firstRow() + 1; row < region.endRow(); row++) {
      spacing = Math.min(spacing, sheet.emptyRowsAbove(row));
    }
    for (int row = region.firstRow() + 1; row < region.endRow(); row++) {
      if (sheet.emptyRowsAbove(row) > (region.rows() > 2 ? spacing : 0)) {
        throw gap(Places.cell(file, sheet.line(row - 1) + 1, 1));
      }
    }
  }

  private void checkDecimalMarks() throws DataException {
    Position point =
        firstOfKind.getOrDefault(CellKind.POINT, firstOfKind.get(CellKind.POINT_OR_THOUSANDS));
    Position comma =
        firstOfKind.getOrDefault(CellKind.COMMA, firstOfKind.get(CellKind.COMMA_OR_THOUSANDS));
    String remedy =
        "Save the numbers with no thousands separators and one decimal mark. A fourth decimal, as"
            + " in 1.2340, leaves no doubt.";
    if (point != null && comma != null) {
      throw new DataException(
          holds(comma.row(), comma.column())
              + ", but row "
              + sheet.line(point.row())
              + ", column "
              + (point.column() + 1)
              + " holds "
              + Places.quoted(sheet.text(point.row(), point.column()))
              + ": the decimal mark may be the comma or the point",
          remedy);
    }
    // Semicolons go with decimal commas and all else with points; the other mark must prove itself.
    Position unusual = separator == ';' ? point : comma;
    if (unusual != null
        && !firstOfKind.containsKey(separator == ';' ? CellKind.POINT : CellKind.COMMA)) {
      throw new DataException(
          holds(unusual.row(), unusual.column()) + ", whose mark may set off decimals or thousands",
          remedy);
    }
  }

  /** Refuses what may as well be one column with decimal commas as two of whole numbers. */
  private void checkSeparator() throws DataException {
    int first = region.firstRow();
    if (separator != ',' && region.endColumn() == 1) {
      for (int row = first; row < region.endRow(); row++) {
        if (sheet.kind(row, 0) == CellKind.COMMA
            || sheet.kind(row, 0) == CellKind.COMMA_OR_THOUSANDS) {
          throw new DataException(
              holds(row, 0) + ", which may be one number or two", SAY_SEPARATOR);
        }
      }
    }
    if (separator != ',' || region.firstColumn() > 0 || region.endColumn() != 2) {
      return;
    }
    int telling = -1;
    for (int row = region.endRow() - 1; row >= first; row--) {
      String second = sheet.text(row, 1);
      boolean alone = sheet.width(row) == 1;
      if (sheet.kind(row, 0) != CellKind.WHOLE
          || !(alone
              || (sheet.kind(row, 1) == CellKind.WHOLE && Character.isDigit(second.charAt(0))))) {
        return;
      }
      if (!alone && (DECIMALS.matcher(second).matches() || sheet.text(row, 0).equals("-0"))) {
        telling = row;
      }
    }
    if (telling >= 0) {
      throw new DataException(
          place(telling, 0)
              + " holds "
              + Places.quoted(sheet.text(telling, 0) + "," + sheet.text(telling, 1))
              + ", which may be one number or two",
          SAY_SEPARATOR);
    }
  }

  private String holds(int row, int column) {
    return Places.holds(file, sheet, row, column);
  }

  private String place(int row, int column) {
    return Places.cell(file, sheet, row, column);
  }
}
