package org.deadbeat.core.internal.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Ranks;

/** An immutable matrix over a field, which may have no rows or no columns. */
public final class FieldMatrix<T> {
  /** Gives the entry at a row and a column, both counted from zero. */
  @FunctionalInterface
  public interface Entries<T> {
    T at(int row, int column);
  }

  private final Field<T> field;
  private final int rows;
  private final int columns;
  private final List<T> values;

  private FieldMatrix(Field<T> field, int rows, int columns, List<T> values) {
    this.field = field;
    this.rows = rows;
    this.columns = columns;
    this.values = values;
  }

  public static <T> FieldMatrix<T> generate(
      Field<T> field, int rows, int columns, Entries<T> entries) {
    List<T> values = new ArrayList<>(Math.multiplyExact(rows, columns));
    for (int i = 0; i < rows; i++) {
      Cancellation.check();
      for (int j = 0; j < columns; j++) {
        values.add(entries.at(i, j));
      }
    }
    return new FieldMatrix<>(field, rows, columns, values);
  }

  /** Ones where the test holds, and zeros elsewhere. */
  public static <T> FieldMatrix<T> pattern(
      Field<T> field, int rows, int columns, BiPredicate<Integer, Integer> isOne) {
    return generate(field, rows, columns, (i, j) -> isOne.test(i, j) ? field.one() : field.zero());
  }

  public static <T> FieldMatrix<T> zeros(Field<T> field, int rows, int columns) {
    return generate(field, rows, columns, (i, j) -> field.zero());
  }

  public static <T> FieldMatrix<T> identity(Field<T> field, int order) {
    return diagonal(field, order, i -> field.one());
  }

  public static <T> FieldMatrix<T> diagonal(Field<T> field, int order, IntFunction<T> entries) {
    return generate(field, order, order, (i, j) -> i == j ? entries.apply(i) : field.zero());
  }

  public Field<T> field() {
    return field;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public T get(int row, int column) {
    return values.get(
        Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns));
  }

  public Matrix toMatrix() {
    return field.toMatrix(this);
  }

  public FieldMatrix<T> transpose() {
    return generate(field, columns, rows, (i, j) -> get(j, i));
  }

  /** The rows and columns in these ranges, each without its end. */
  public FieldMatrix<T> block(int firstRow, int endRow, int firstColumn, int endColumn) {
    return generate(
        field,
        endRow - firstRow,
        endColumn - firstColumn,
        (i, j) -> get(firstRow + i, firstColumn + j));
  }

  public FieldMatrix<T> rowRange(int first, int end) {
    return block(first, end, 0, columns);
  }

  public FieldMatrix<T> columnRange(int first, int end) {
    return block(0, rows, first, end);
  }

  /** {@code [this, right]}. */
  public FieldMatrix<T> beside(FieldMatrix<T> right) {
    require(rows == right.rows, "beside");
    return generate(
        field,
        rows,
        columns + right.columns,
        (i, j) -> j < columns ? get(i, j) : right.get(i, j - columns));
  }

  /** {@code [this; lower]}. */
  public FieldMatrix<T> above(FieldMatrix<T> lower) {
    require(columns == lower.columns, "above");
    List<T> joined = new ArrayList<>(values);
    joined.addAll(lower.values);
    return new FieldMatrix<>(field, rows + lower.rows, columns, joined);
  }

  /** This matrix inside a larger one of zeros, with its first entry at a row and a column. */
  public FieldMatrix<T> embed(int height, int width, int row, int column) {
    return generate(
        field,
        height,
        width,
        (i, j) ->
            i >= row && i < row + rows && j >= column && j < column + columns
                ? get(i - row, j - column)
                : field.zero());
  }

  public FieldMatrix<T> plus(FieldMatrix<T> other) {
    require(rows == other.rows && columns == other.columns, "plus");
    return generate(field, rows, columns, (i, j) -> field.add(get(i, j), other.get(i, j)));
  }

  public FieldMatrix<T> minus(FieldMatrix<T> other) {
    require(rows == other.rows && columns == other.columns, "minus");
    return generate(field, rows, columns, (i, j) -> field.subtract(get(i, j), other.get(i, j)));
  }

  public FieldMatrix<T> negate() {
    return generate(field, rows, columns, (i, j) -> field.negate(get(i, j)));
  }

  public FieldMatrix<T> scale(T factor) {
    return generate(field, rows, columns, (i, j) -> field.multiply(factor, get(i, j)));
  }

  public FieldMatrix<T> times(FieldMatrix<T> other) {
    require(columns == other.rows, "times");
    return field.product(this, other);
  }

  /** This matrix times the inverse of one known to be invertible. */
  public FieldMatrix<T> over(FieldMatrix<T> square) {
    require(columns == square.rows && columns == square.columns, "over");
    return columns == 0 || rows == 0 ? this : field.divide(this, square);
  }

  /** The inverse of a matrix known to have one. */
  public FieldMatrix<T> inverse() {
    return identity(field, rows).over(this);
  }

  /** See {@link Field#decompose}. */
  public Decomposition<T> decompose(double scale) {
    return field.decompose(this, scale);
  }

  /** For a square matrix, whatever the sizes of its rows and columns. */
  public boolean isInvertible() {
    return normalizeRows().transpose().normalizeRows().decompose(1).rank() == rows;
  }

  private FieldMatrix<T> normalizeRows() {
    return diagonal(field, rows, i -> field.normalizer(rowRange(i, i + 1).maxAbs())).times(this);
  }

  /** Zeros in place of what rounding explains, given the size that each row was computed from. */
  public FieldMatrix<T> withoutNoise(IntToDoubleFunction rowSize) {
    if (field.isExact()) {
      return this;
    }
    double[] sizes = IntStream.range(0, rows).mapToDouble(rowSize).toArray();
    double noise = Ranks.tolerance(columns);
    return generate(
        field,
        rows,
        columns,
        (i, j) -> field.magnitude(get(i, j)) <= noise * sizes[i] ? field.zero() : get(i, j));
  }

  public boolean isZero() {
    return values.stream().allMatch(field::isZero);
  }

  /** The largest magnitude of an entry. */
  public double maxAbs() {
    return values.stream().mapToDouble(field::magnitude).max().orElse(0);
  }

  /** A copy of the entries that may be changed. */
  public List<List<T>> toRows() {
    List<List<T>> copy = new ArrayList<>();
    for (int i = 0; i < rows; i++) {
      copy.add(new ArrayList<>(values.subList(i * columns, (i + 1) * columns)));
    }
    return copy;
  }

  private void require(boolean fits, String operation) {
    if (!fits) {
      throw new IllegalArgumentException(rows + "x" + columns + " does not fit in " + operation);
    }
  }
}
