package org.deadbeat.core.internal.taylor;

import java.util.function.UnaryOperator;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Scaling;

/** A matrix of Taylor models. Immutable. */
public final class TaylorMatrix {
  /** Gives each entry. */
  @FunctionalInterface
  public interface Models {
    TaylorModel at(int row, int column);
  }

  private final Monomials monomials;
  private final int rows;
  private final int columns;
  private final TaylorModel[] entries;

  public TaylorMatrix(Monomials monomials, int rows, int columns, Models models) {
    this.monomials = monomials;
    this.rows = rows;
    this.columns = columns;
    entries = new TaylorModel[rows * columns];
    for (int i = 0; i < rows; i++) {
      Cancellation.check();
      for (int j = 0; j < columns; j++) {
        entries[i * columns + j] = models.at(i, j);
      }
    }
  }

  public static TaylorMatrix of(Monomials monomials, Matrix matrix) {
    return new TaylorMatrix(
        monomials,
        matrix.rows(),
        matrix.columns(),
        (i, j) -> TaylorModel.constant(monomials, matrix.get(i, j)));
  }

  public Monomials monomials() {
    return monomials;
  }

  public int rows() {
    return rows;
  }

  public int columns() {
    return columns;
  }

  public TaylorModel get(int row, int column) {
    return entries[row * columns + column];
  }

  /** The matrix that multiplies this monomial. */
  public Matrix coefficient(int monomial) {
    return Matrix.generate(rows, columns, (i, j) -> get(i, j).coefficient(monomial));
  }

  /** An upper bound on the size of each entry. */
  public Matrix magnitudes() {
    return Matrix.generate(rows, columns, (i, j) -> get(i, j).magnitude());
  }

  /** An upper bound on the largest sum of sizes in a row. */
  public double rowNorm() {
    double largest = 0;
    for (int i = 0; i < rows; i++) {
      double sum = 0;
      for (int j = 0; j < columns; j++) {
        sum += get(i, j).magnitude();
      }
      largest = Math.max(largest, sum);
    }
    return TaylorModel.up(largest);
  }

  public TaylorMatrix map(UnaryOperator<TaylorModel> change) {
    return new TaylorMatrix(monomials, rows, columns, (i, j) -> change.apply(get(i, j)));
  }

  public TaylorMatrix transpose() {
    return new TaylorMatrix(monomials, columns, rows, (i, j) -> get(j, i));
  }

  public TaylorMatrix rowRange(int first, int end) {
    return new TaylorMatrix(monomials, end - first, columns, (i, j) -> get(first + i, j));
  }

  public TaylorMatrix above(TaylorMatrix lower) {
    return new TaylorMatrix(
        monomials,
        rows + lower.rows,
        columns,
        (i, j) -> i < rows ? get(i, j) : lower.get(i - rows, j));
  }

  public TaylorMatrix plus(TaylorMatrix other) {
    return new TaylorMatrix(monomials, rows, columns, (i, j) -> get(i, j).plus(other.get(i, j)));
  }

  public TaylorMatrix minus(TaylorMatrix other) {
    return new TaylorMatrix(monomials, rows, columns, (i, j) -> get(i, j).minus(other.get(i, j)));
  }

  /** This plus a multiple of the identity. */
  public TaylorMatrix shifted(double number) {
    return new TaylorMatrix(
        monomials, rows, columns, (i, j) -> i == j ? get(i, j).plus(number) : get(i, j));
  }

  public TaylorMatrix times(TaylorModel factor) {
    return map(entry -> entry.isZero() ? entry : entry.times(factor));
  }

  public TaylorMatrix times(TaylorMatrix right) {
    return new TaylorMatrix(
        monomials,
        rows,
        right.columns,
        (i, j) -> {
          TaylorModel.Sum sum = new TaylorModel.Sum(monomials);
          for (int k = 0; k < columns; k++) {
            sum.add(get(i, k), right.get(k, j));
          }
          return sum.total();
        });
  }

  /** {@code S^-1 M S}. */
  public TaylorMatrix similar(Scaling scaling) {
    return new TaylorMatrix(
        monomials,
        rows,
        columns,
        (i, j) -> get(i, j).times(Scaling.shift(1, scaling.exponent(j) - scaling.exponent(i))));
  }
}
