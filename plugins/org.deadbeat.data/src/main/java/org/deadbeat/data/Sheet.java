package org.deadbeat.data;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The cells of a text file in flat arrays, nine bytes each. Rows with nothing in them and empty
 * cells at the end of a row are left out; every row remembers its line in the file.
 */
final class Sheet {
  /** The largest value as one column with a label on each row, and a margin for headings. */
  private static final int MOST_CELLS = 2 * DataFiles.MOST_ELEMENTS + 10_000;

  private static final int MOST_TEXTS = 20_000;
  private static final CellKind[] KINDS = CellKind.values();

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
  private int unclosedComment;

  /** Adds a cell to the open row. */
  void add(Cell cell) {
    if (cell.kind() == CellKind.EMPTY) {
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
    boolean wanted =
        cells < MOST_TEXTS || cell.kind().isText() || cell.kind() == CellKind.NOT_FINITE;
    if (wanted && texts.size() < 2 * MOST_TEXTS) {
      texts.put(cells, Places.shortened(text));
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

  /** Notes that the file ended inside a block comment, which began on this line. */
  void endInComment(int line) {
    unclosedComment = line;
  }

  /** The line of a block comment that is never closed, or 0. */
  int unclosedComment() {
    return unclosedComment;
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

  CellKind kind(int row, int column) {
    return column < width(row) ? KINDS[kinds[starts[row] + column]] : CellKind.EMPTY;
  }

  double value(int row, int column) {
    return values[starts[row] + column];
  }

  /** The cell as written, or its value where a large file's spelling was not kept. */
  String text(int row, int column) {
    CellKind kind = kind(row, column);
    if (kind == CellKind.EMPTY) {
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

  List<String> texts(int row) {
    return IntStream.range(0, width(row)).mapToObj(column -> text(row, column)).toList();
  }

  boolean isWordOrEmpty(int row, int column) {
    return kind(row, column) == CellKind.WORD || kind(row, column) == CellKind.EMPTY;
  }

  boolean has(int row, CellKind kind) {
    return IntStream.range(0, width(row)).anyMatch(column -> kind(row, column) == kind);
  }

  boolean hasNumber(int row) {
    return firstNumeric(row) < width(row);
  }

  /** Whether some whole number is written as {@code 2.0}, as programs do and spreadsheets don't. */
  boolean hasPointZero() {
    return pointZero;
  }
}
