package org.deadbeat.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * The cells of a text file in flat arrays, nine bytes each. Rows with nothing in them and empty
 * cells at the end of a row are left out; every row remembers its line in the file.
 */
final class Sheet {
  /** The largest value as one column with a label on each row, and a margin for headings. */
  private static final int MOST_CELLS = 2 * DataFiles.MOST_ELEMENTS + 10_000;

  private static final int MOST_TEXTS = 20_000;
  private static final int LONGEST_TEXT = 40;
  private static final Kind[] KINDS = Kind.values();

  /** Thrown by {@link #add} when the file cannot hold a value within the limit. */
  static final class Full extends RuntimeException {
    private static final long serialVersionUID = 1L;
  }

  private final Map<Integer, String> texts = new HashMap<>();
  private double[] values = new double[64];
  private byte[] kinds = new byte[64];
  private int[] starts = new int[16];
  private int[] lines = new int[16];
  private int[] emptyAbove = new int[16];
  private int cells;
  private int rows;
  private int pendingEmpty;
  private boolean pointZero;

  /** Adds a cell to the open row. */
  void add(Cell cell) {
    if (cell.kind() == Kind.EMPTY) {
      pendingEmpty++;
      return;
    }
    if (cells + (long) pendingEmpty >= MOST_CELLS) {
      throw new Full();
    }
    cells += pendingEmpty;
    pendingEmpty = 0;
    if (cells >= values.length) {
      values = Arrays.copyOf(values, Math.min(MOST_CELLS, 2 * cells));
      kinds = Arrays.copyOf(kinds, values.length);
    }
    String text = cell.text();
    pointZero |= cell.kind().isNumeric() && text.endsWith(".0");
    boolean wanted = cells < MOST_TEXTS || cell.kind().isText() || cell.kind() == Kind.NOT_FINITE;
    if (wanted && texts.size() < 2 * MOST_TEXTS) {
      texts.put(
          cells, text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text);
    }
    values[cells] = cell.value();
    kinds[cells++] = (byte) Arrays.binarySearch(KINDS, cell.kind());
  }

  /** Closes the open row, which began on this line. */
  void endRow(int line) {
    pendingEmpty = 0;
    if (cells == starts[rows]) {
      emptyAbove[rows]++;
      return;
    }
    if (rows + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      lines = Arrays.copyOf(lines, starts.length);
      emptyAbove = Arrays.copyOf(emptyAbove, starts.length);
    }
    lines[rows++] = line;
    starts[rows] = cells;
  }

  int rows() {
    return rows;
  }

  int width(int row) {
    return starts[row + 1] - starts[row];
  }

  /** Counted from one, as an editor or a spreadsheet shows it. */
  int line(int row) {
    return lines[row];
  }

  /** The rows with nothing in them, comments apart, since the row before. */
  int emptyRowsAbove(int row) {
    return emptyAbove[row];
  }

  Kind kind(int row, int column) {
    return column < width(row) ? KINDS[kinds[starts[row] + column]] : Kind.EMPTY;
  }

  double value(int row, int column) {
    return values[starts[row] + column];
  }

  /** The cell as written, or its value where a large file's spelling was not kept. */
  String text(int row, int column) {
    Kind kind = kind(row, column);
    if (kind == Kind.EMPTY) {
      return "";
    }
    String fallback = kind.isText() ? "text" : Double.toString(value(row, column));
    return texts.getOrDefault(starts[row] + column, fallback);
  }

  /** The first column of this row that holds a number, or else the row's width. */
  int firstNumeric(int row) {
    int column = 0;
    while (column < width(row) && !kind(row, column).isNumeric()) {
      column++;
    }
    return column;
  }

  boolean hasNumber(int row) {
    return firstNumeric(row) < width(row);
  }

  /** Whether some whole number is written as {@code 2.0}, as programs do and spreadsheets don't. */
  boolean hasPointZero() {
    return pointZero;
  }
}
