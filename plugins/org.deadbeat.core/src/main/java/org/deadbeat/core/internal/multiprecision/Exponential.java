package org.deadbeat.core.internal.multiprecision;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;

/**
 * The exponential of a balanced matrix, by scaling and squaring of a Taylor polynomial whose
 * remainder lies below the precision. With no solve in it, zeros of structure stay exactly zero.
 */
public final class Exponential {
  /** Up to this order the work is done in double-double, so the result is right to rounding. */
  private static final int EXTENDED_ORDER = 128;

  /** The polynomial is evaluated in powers of M^STRIDE (Paterson and Stockmeyer). */
  private static final int STRIDE = 4;

  /** An entry this small beside the terms that made it is the rounding of the data, not a value. */
  private static final double CANCELLED = 32 * Ranks.EPSILON;

  private Exponential() {}

  /** exp(M t); empty if it overflows. */
  public static Optional<Matrix> of(Matrix square, double time) {
    double norm = square.norm() * time;
    if (!Double.isFinite(norm)) {
      return Optional.empty();
    }
    Precision precision =
        square.rows() <= EXTENDED_ORDER ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE;
    int squarings = Math.max(0, Math.getExponent(Math.min(norm, rowNorm(square) * time)) + 2);
    MpMatrix step = precision.of(Matrix.row(Math.scalb(time, -squarings)));
    MpMatrix power =
        taylor(
            precision.zeros(square.rows(), square.rows()).plusMultiple(step, precision.of(square)));
    for (int i = 0; i < squarings && power.toMatrix().isFinite(); i++) {
      power = square(power);
    }
    return Optional.of(power.toMatrix()).filter(Matrix::isFinite);
  }

  /** For a norm of at most one half. */
  private static MpMatrix taylor(MpMatrix m) {
    Precision precision = m.precision();
    int degree = 1;
    for (double term = 1; term > precision.unit() || (degree + 1) % STRIDE != 0; degree++) {
      term /= 2 * (degree + 1);
    }
    MpMatrix[] coefficients = new MpMatrix[degree + 1];
    coefficients[0] = precision.of(Matrix.row(1));
    for (int k = 1; k <= degree; k++) {
      coefficients[k] = coefficients[k - 1].times(precision.of(Matrix.row(k)).reciprocal());
    }
    MpMatrix[] powers = new MpMatrix[STRIDE + 1];
    powers[0] = precision.of(Matrix.identity(m.rows()));
    for (int k = 1; k <= STRIDE; k++) {
      powers[k] = powers[k - 1].times(m);
    }
    MpMatrix sum = precision.zeros(m.rows(), m.rows());
    for (int k = degree; k >= 0; k--) {
      if (k % STRIDE == STRIDE - 1) {
        sum = sum.times(powers[STRIDE]);
      }
      sum = sum.plusMultiple(coefficients[k], powers[k % STRIDE]);
    }
    return sum;
  }

  /**
   * Sampling an oscillation at half its period leaves sin(pi) where a coupling should be. Kept,
   * that would pass for a weak coupling in odd units, and earn a huge gain in place of a refusal.
   */
  private static MpMatrix square(MpMatrix m) {
    Matrix magnitudes = m.toMatrix().abs();
    Matrix terms = magnitudes.times(magnitudes);
    MpMatrix square = m.times(m);
    double[][] values = square.leading();
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        if (values[i][j] != 0 && Math.abs(values[i][j]) < CANCELLED * terms.get(i, j)) {
          square.clear(i, i + 1, j, j + 1);
        }
      }
    }
    return square;
  }

  private static double rowNorm(Matrix m) {
    return m.abs().times(Matrix.generate(m.columns(), 1, (i, j) -> 1)).maxAbs();
  }
}
