package org.deadbeat.core.internal.multiprecision;

import java.util.function.IntBinaryOperator;
import org.deadbeat.core.Matrix;

/**
 * A mutable matrix in some {@link Precision}, so that one algorithm serves them all. The operands
 * of an operation share a precision. A scalar is a 1x1 matrix.
 */
public abstract class MpMatrix {
  private final int rows;
  private final int columns;

  MpMatrix(int rows, int columns) {
    this.rows = rows;
    this.columns = columns;
  }

  public abstract Precision precision();

  /** These rows, sharing their storage with this matrix. */
  public abstract MpMatrix rowView(int first, int end);

  /** Adds {@code left * right} to this, in the columns from {@code firstColumn} on. */
  public abstract void addProduct(MpMatrix left, MpMatrix right, int firstColumn);

  /**
   * A bound on the error that the last {@link #addProduct} left in each entry, relative to that
   * entry of {@code |this| + |left| |right|}, barring underflow.
   */
  public abstract double productError(int inner);

  /** Multiplies each entry by two to the power given for its row and column. */
  public abstract void scale(IntBinaryOperator exponents);

  /** The same where the power is the sum of one for the row and one for the column. */
  public void scale(int[] byRow, int[] byColumn) {
    scale((i, j) -> byRow[i] + byColumn[j]);
  }

  public abstract void negate();

  /** The entries rounded to doubles. The caller does not change them. */
  public abstract double[][] leading();

  public abstract boolean isZero();

  /** The reciprocal of a scalar. */
  public abstract MpMatrix reciprocal();

  /** The square root of a scalar. */
  public abstract MpMatrix sqrt();

  abstract void load(double[][] values);

  /** Fills {@code into} with a region of the source, or with the transpose of one. */
  abstract void copy(
      Region into, MpMatrix source, int sourceRow, int sourceColumn, boolean transposed);

  record Region(int row, int column, int height, int width) {}

  public final int rows() {
    return rows;
  }

  public final int columns() {
    return columns;
  }

  public final MpMatrix block(int firstRow, int endRow, int firstColumn, int endColumn) {
    MpMatrix block = precision().zeros(endRow - firstRow, endColumn - firstColumn);
    block.copy(new Region(0, 0, block.rows, block.columns), this, firstRow, firstColumn, false);
    return block;
  }

  public final MpMatrix transposedBlock(int firstRow, int endRow, int firstColumn, int endColumn) {
    MpMatrix block = precision().zeros(endColumn - firstColumn, endRow - firstRow);
    block.copy(new Region(0, 0, block.rows, block.columns), this, firstRow, firstColumn, true);
    return block;
  }

  public final MpMatrix columnRange(int first, int end) {
    return block(0, rows, first, end);
  }

  public final MpMatrix copy() {
    return block(0, rows, 0, columns);
  }

  public final MpMatrix transpose() {
    return transposedBlock(0, rows, 0, columns);
  }

  /** Overwrites the entries from this place on with the block. */
  public final void put(int row, int column, MpMatrix block) {
    copy(new Region(row, column, block.rows, block.columns), block, 0, 0, false);
  }

  /** Overwrites a column with the same column of another matrix. */
  final void putColumn(int column, MpMatrix source) {
    copy(new Region(0, column, rows, 1), source, 0, column, false);
  }

  public final void putTransposed(int row, int column, MpMatrix block) {
    copy(new Region(row, column, block.columns, block.rows), block, 0, 0, true);
  }

  public final void clear(int firstRow, int endRow, int firstColumn, int endColumn) {
    int height = endRow - firstRow;
    int width = endColumn - firstColumn;
    // Each row is an allocation, so few long ones are cheaper.
    boolean tall = height > width;
    MpMatrix zeros = precision().zeros(Math.min(height, width), Math.max(height, width));
    copy(new Region(firstRow, firstColumn, height, width), zeros, 0, 0, tall);
  }

  public final MpMatrix beside(MpMatrix right) {
    MpMatrix joined = precision().zeros(rows, columns + right.columns);
    joined.put(0, 0, this);
    joined.put(0, columns, right);
    return joined;
  }

  public final MpMatrix above(MpMatrix lower) {
    MpMatrix joined = precision().zeros(rows + lower.rows, columns);
    joined.put(0, 0, this);
    joined.put(rows, 0, lower);
    return joined;
  }

  public final MpMatrix times(MpMatrix right) {
    MpMatrix product = precision().zeros(rows, right.columns);
    product.addProduct(this, right, 0);
    return product;
  }

  public final MpMatrix plusProduct(MpMatrix left, MpMatrix right) {
    MpMatrix sum = copy();
    sum.addProduct(left, right, 0);
    return sum;
  }

  public final MpMatrix plus(MpMatrix other) {
    return plusMultiple(precision().of(Matrix.row(1)), other);
  }

  public final MpMatrix plusMultiple(MpMatrix scalar, MpMatrix other) {
    MpMatrix sum = copy();
    for (int i = 0; i < rows; i++) {
      sum.rowView(i, i + 1).addProduct(scalar, other.rowView(i, i + 1), 0);
    }
    return sum;
  }

  public final MpMatrix minus(MpMatrix other) {
    return plus(other.negated());
  }

  public final MpMatrix negated() {
    MpMatrix negated = copy();
    negated.negate();
    return negated;
  }

  public final MpMatrix scaled(IntBinaryOperator exponents) {
    MpMatrix scaled = copy();
    scaled.scale(exponents);
    return scaled;
  }

  /** The entries rounded to doubles, with no negative zeros. */
  public final Matrix toMatrix() {
    double[][] values = leading();
    double[] entries = new double[rows * columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        entries[i * columns + j] = values[i][j] + 0.0;
      }
    }
    return Matrix.ofRowMajor(rows, columns, entries);
  }

  /** The X of {@code U X = right}, where U is the upper triangle of this square matrix. */
  public final MpMatrix solveUpper(MpMatrix right) {
    MpMatrix solution = right.copy();
    for (int i = rows - 1; i >= 0; i--) {
      MpMatrix row = solution.rowView(i, i + 1);
      row.addProduct(block(i, i + 1, i + 1, columns).negated(), solution.rowView(i + 1, rows), 0);
      row.put(0, 0, block(i, i + 1, i, i + 1).reciprocal().times(row));
    }
    return solution;
  }

  final void requireProduct(MpMatrix left, MpMatrix right) {
    if (left.rows != rows || left.columns != right.rows || right.columns != columns) {
      throw new IllegalArgumentException("the factors do not fit a " + rows + "x" + columns);
    }
  }
}
