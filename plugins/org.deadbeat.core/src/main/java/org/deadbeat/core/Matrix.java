package org.deadbeat.core;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.internal.linalg.Fractions;
import org.deadbeat.core.internal.linalg.Product;
import org.jspecify.annotations.Nullable;

/**
 * An immutable real matrix, which may have no rows or no columns.
 *
 * <p>One made by {@link #exact} also keeps its entries as fractions, for exact designs. Cutting,
 * joining and transposing keep the fractions; arithmetic is done in doubles and drops them.
 */
public final class Matrix {
  /** Gives the entry at a row and a column, both counted from zero. */
  @FunctionalInterface
  public interface Entries {
    double at(int row, int column);
  }

  private final int rows;
  private final int columns;
  private final double[] values;

  /** Null unless the matrix is exact. A null entry stands for the exact value of its double. */
  private final @Nullable BigFraction @Nullable [] fractions;

  private Matrix(
      int rows, int columns, double[] values, @Nullable BigFraction @Nullable [] fractions) {
    if (rows < 0 || columns < 0 || (long) rows * columns != values.length) {
      throw new IllegalArgumentException(
          values.length + " entries do not fill " + rows + "x" + columns);
    }
    this.rows = rows;
    this.columns = columns;
    this.values = values;
    this.fractions = fractions;
  }

  /** The matrix with these rows. */
  public static Matrix of(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[] values = new double[rows.length * columns];
    for (int i = 0; i < rows.length; i++) {
      if (rows[i].length != columns) {
        throw new IllegalArgumentException("row " + (i + 1) + " differs in length from row 1");
      }
      System.arraycopy(rows[i], 0, values, i * columns, columns);
    }
    return new Matrix(rows.length, columns, values, null);
  }

  /** The matrix with these entries, read row by row. */
  public static Matrix ofRowMajor(int rows, int columns, double... values) {
    return new Matrix(rows, columns, values.clone(), null);
  }

  public static Matrix generate(int rows, int columns, Entries entries) {
    double[] values = new double[Math.multiplyExact(rows, columns)];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        values[i * columns + j] = entries.at(i, j);
      }
    }
    return new Matrix(rows, columns, values, null);
  }

  /** A matrix of fractions, whose doubles are the nearest ones. */
  public static Matrix exact(
      int rows, int columns, BiFunction<Integer, Integer, BigFraction> entries) {
    BigFraction[] fractions = new BigFraction[Math.multiplyExact(rows, columns)];
    Arrays.setAll(fractions, k -> entries.apply(k / columns, k % columns));
    double[] values = Arrays.stream(fractions).mapToDouble(Fractions::nearestDouble).toArray();
    return new Matrix(rows, columns, values, fractions);
  }

  public static Matrix zeros(int rows, int columns) {
    return new Matrix(rows, columns, new double[Math.multiplyExact(rows, columns)], null);
  }

  public static Matrix identity(int order) {
    Matrix identity = zeros(order, order);
    for (int i = 0; i < order; i++) {
      identity.values[i * order + i] = 1;
    }
    return identity;
  }

  public static Matrix diagonal(double... entries) {
    return generate(entries.length, entries.length, (i, j) -> i == j ? entries[i] : 0);
  }

  public static Matrix column(double... entries) {
    return ofRowMajor(entries.length, 1, entries);
  }

  public static Matrix row(double... entries) {
    return ofRowMajor(1, entries.length, entries);
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public double get(int row, int column) {
    return values[index(row, column)];
  }

  /** Whether the entries were given as fractions. */
  public boolean isExact() {
    return fractions != null;
  }

  /** The fraction given for this entry, or else the exact value of its double. */
  public BigFraction fraction(int row, int column) {
    int index = index(row, column);
    BigFraction given = given(index);
    return given != null ? given : BigFraction.from(values[index]);
  }

  /** A copy of the entries as a list of rows. */
  public double[][] toArray() {
    double[][] copy = new double[rows][];
    Arrays.setAll(copy, i -> Arrays.copyOfRange(values, i * columns, (i + 1) * columns));
    return copy;
  }

  /** A copy of the entries, row by row. */
  public double[] toRowMajor() {
    return values.clone();
  }

  public Matrix transpose() {

    double[] transposed = new double[values.length];
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        transposed[j * rows + i] = values[i * columns + j];
      }
    }
    return new Matrix(
        /* rows= */ columns,
        /* columns= */ rows,
        transposed,
        fractions(isExact(), values.length, k -> given(k % rows * columns + k / rows)));
  }

  /** The rows and columns in these ranges, each without its end. */
  public Matrix block(int firstRow, int endRow, int firstColumn, int endColumn) {
    Objects.checkFromToIndex(firstRow, endRow, rows);
    Objects.checkFromToIndex(firstColumn, endColumn, columns);
    int height = endRow - firstRow;
    int width = endColumn - firstColumn;

    double[] block = new double[height * width];
    for (int i = 0; i < height; i++) {
      System.arraycopy(values, (firstRow + i) * columns + firstColumn, block, i * width, width);
    }
    return new Matrix(
        height,
        width,
        block,
        fractions(
            isExact(),
            block.length,
            k -> given((firstRow + k / width) * columns + firstColumn + k % width)));
  }

  public Matrix rowRange(int first, int end) {
    return block(first, end, 0, columns);
  }

  public Matrix columnRange(int first, int end) {
    return block(0, rows, first, end);
  }

  /** {@code [this, right]}. */
  public Matrix beside(Matrix right) {
    require(rows == right.rows, "beside", right);
    int width = columns + right.columns;

    double[] joined = new double[rows * width];
    for (int i = 0; i < rows; i++) {
      System.arraycopy(values, i * columns, joined, i * width, columns);
      System.arraycopy(right.values, i * right.columns, joined, i * width + columns, right.columns);
    }
    return new Matrix(
        rows,
        width,
        joined,
        fractions(
            isExact() || right.isExact(),
            joined.length,
            k ->
                k % width < columns
                    ? given(k / width * columns + k % width)
                    : right.given(k / width * right.columns + k % width - columns)));
  }

  /** {@code [this; lower]}. */
  public Matrix above(Matrix lower) {
    require(columns == lower.columns, "above", lower);
    int height = rows + lower.rows;

    double[] joined = Arrays.copyOf(values, height * columns);
    System.arraycopy(lower.values, 0, joined, values.length, lower.values.length);
    return new Matrix(
        height,
        columns,
        joined,
        fractions(
            isExact() || lower.isExact(),
            joined.length,
            k -> k < values.length ? given(k) : lower.given(k - values.length)));
  }

  public Matrix plus(Matrix other) {
    return plusMultiple(1, other);
  }

  public Matrix minus(Matrix other) {
    return plusMultiple(-1, other);
  }

  public Matrix negate() {
    return zeros(rows, columns).minus(this);
  }

  /** The magnitudes of the entries. */
  public Matrix abs() {
    double[] magnitudes = new double[values.length];
    for (int k = 0; k < magnitudes.length; k++) {
      magnitudes[k] = Math.abs(values[k]);
    }
    return new Matrix(rows, columns, magnitudes, null);
  }

  public Matrix times(double factor) {
    double[] scaled = new double[values.length];
    for (int k = 0; k < scaled.length; k++) {
      scaled[k] = factor * values[k];
    }
    return new Matrix(rows, columns, scaled, null);
  }

  public Matrix times(Matrix other) {
    require(columns == other.rows, "times", other);
    double[] product = Product.multiply(values, other.values, rows, columns, other.columns);
    return new Matrix(rows, other.columns, product, null);
  }

  /** The Frobenius norm, free of overflow and underflow on the way. */
  public double norm() {
    double largest = maxAbs();
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    int exponent = Math.getExponent(largest);
    double scale = Math.scalb(1.0, -exponent);
    double sum = 0;
    for (double value : values) {
      double scaled = value * scale;
      sum += scaled * scaled;
    }
    return Math.scalb(Math.sqrt(sum), exponent);
  }

  /** The largest magnitude of an entry; NaN if any entry is NaN. */
  public double maxAbs() {
    // Magnitudes are ordered as their bits are, with NaN last, and whole numbers compare faster.
    long largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Double.doubleToRawLongBits(value) & Long.MAX_VALUE);
    }
    return Double.longBitsToDouble(largest);
  }

  public boolean isFinite() {
    return Double.isFinite(maxAbs());
  }

  /** The size as people write it, such as {@code 3x2}. */
  public String shape() {
    return rows + "x" + columns;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix that
        && rows == that.rows
        && columns == that.columns
        && Arrays.equals(values, that.values)
        && isExact() == that.isExact()
        && (!isExact()
            || IntStream.range(0, values.length)
                .allMatch(
                    k ->
                        fraction(k / columns, k % columns)
                            .equals(that.fraction(k / columns, k % columns))));
  }

  @Override
  public int hashCode() {
    return 31 * rows + Arrays.hashCode(values);
  }

  @Override
  public String toString() {
    return Arrays.deepToString(toArray());
  }

  private Matrix plusMultiple(double factor, Matrix other) {
    require(rows == other.rows && columns == other.columns, "plus", other);
    double[] sum = new double[values.length];
    for (int k = 0; k < sum.length; k++) {
      sum[k] = values[k] + factor * other.values[k];
    }
    return new Matrix(rows, columns, sum, null);
  }

  private @Nullable BigFraction given(int index) {
    return fractions == null ? null : fractions[index];
  }

  private static @Nullable BigFraction @Nullable [] fractions(
      boolean exact, int count, IntFunction<@Nullable BigFraction> entries) {
    if (!exact) {
      return null;
    }
    BigFraction[] fractions = new BigFraction[count];
    Arrays.setAll(fractions, entries);
    return fractions;
  }

  private int index(int row, int column) {
    return Objects.checkIndex(row, rows) * columns + Objects.checkIndex(column, columns);
  }

  private void require(boolean fits, String operation, Matrix other) {
    if (!fits) {
      throw new IllegalArgumentException(shape() + " " + operation + " " + other.shape());
    }
  }
}
