package org.deadbeat.core.internal.multiprecision;

import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;

/**
 * A width of floating point: double, double-double, or arbitrary precision.
 *
 * @param bits the length of the significand
 */
public record Precision(int bits) {
  public static final Precision DOUBLE = new Precision(53);
  public static final Precision DOUBLE_DOUBLE = new Precision(106);

  private static final int MOST_BITS = 848;

  /** The cost of a multiply-add in double-double and beyond, in multiply-adds of doubles. */
  private static final double DOUBLE_DOUBLE_COST = 6;

  private static final double ARBITRARY_COST_PER_BIT = 10;

  public MpMatrix zeros(int rows, int columns) {
    if (isArbitrary()) {
      return BigFloatMatrix.zeros(this, rows, columns);
    }
    return DoubleDoubleMatrix.zeros(bits == DOUBLE.bits ? 1 : 2, rows, columns);
  }

  /** A copy of a finite matrix. */
  public MpMatrix of(Matrix matrix) {
    MpMatrix copy = zeros(matrix.rows(), matrix.columns());
    copy.load(matrix.toArray());
    return copy;
  }

  /** The matrix's {@link Matrix#fraction fractions}, to this precision. */
  public MpMatrix ofFractions(Matrix matrix) {
    MpMatrix sum = of(matrix);
    Matrix rest = matrix;
    for (int known = DOUBLE.bits; known < bits && matrix.isExact(); known += DOUBLE.bits) {
      Matrix before = rest;
      rest =
          Matrix.exact(
              matrix.rows(),
              matrix.columns(),
              (i, j) ->
                  before.get(i, j) == 0
                      ? BigFraction.ZERO
                      : before.fraction(i, j).subtract(BigFraction.from(before.get(i, j))));
      sum = sum.plus(of(rest));
    }
    return sum;
  }

  /**
   * Whether the numbers are in arbitrary precision, whose range is far wider than that of doubles.
   */
  public boolean isArbitrary() {
    return bits > DOUBLE_DOUBLE.bits;
  }

  /** Twice as many bits. */
  public Precision next() {
    return new Precision(2 * bits);
  }

  /** Whether a job of so many multiply-adds fits a budget counted in those of doubles. */
  public boolean affords(double multiplyAdds, double budget) {
    return bits <= MOST_BITS && multiplyAdds * cost() <= budget;
  }

  /** The time of a multiply-add, in those of doubles. */
  public double cost() {
    if (isArbitrary()) {
      return ARBITRARY_COST_PER_BIT * bits;
    }
    return bits == DOUBLE.bits ? 1 : DOUBLE_DOUBLE_COST;
  }

  /** No smaller than the relative error of one rounding. */
  public double unit() {
    return Math.scalb(1.0, -bits);
  }
}
