package org.deadbeat.core.internal.linalg;

import java.util.Optional;
import org.deadbeat.core.Matrix;

/**
 * The matrix exponential by balancing, scaling and squaring, with the Padé approximant of degree 13
 * (Higham, 2005). It takes six products, one solve, and a product for each halving of the norm.
 */
public final class Exponential {
  private static final int DEGREE = 13;

  /** Up to this 1-norm the approximant's backward error is below the rounding unit. */
  private static final double LARGEST_NORM = 5.371920351148152;

  private Exponential() {}

  /** exp(M); empty if it overflows. */
  public static Optional<Matrix> of(Matrix square) {
    Scaling scaling = Scaling.balancing(square);
    Matrix balanced = scaling.similar(square);
    if (!balanced.isFinite()) {
      return Optional.empty();
    }
    int halvings = Math.max(0, Math.getExponent(oneNorm(balanced) / LARGEST_NORM) + 1);
    Optional<Matrix> power = pade(balanced.times(Math.scalb(1.0, -halvings)));
    for (int i = 0; i < halvings; i++) {
      power = power.map(m -> m.times(m)).filter(Matrix::isFinite);
    }
    return power.map(scaling.inverse()::similar).filter(Matrix::isFinite);
  }

  private static Optional<Matrix> pade(Matrix m) {
    double[] c = new double[DEGREE + 1];
    c[DEGREE] = 1;
    for (int k = DEGREE; k > 0; k--) {
      c[k - 1] = c[k] * k * (2 * DEGREE - k + 1) / (DEGREE - k + 1);
    }
    Matrix identity = Matrix.identity(m.rows());
    Matrix second = m.times(m);
    Matrix fourth = second.times(second);
    Matrix[] powers = {identity, second, fourth, fourth.times(second)};
    Matrix odd = m.times(everyOther(powers, c, 1));
    Matrix even = everyOther(powers, c, 0);
    // (even - odd)^-1 (even + odd), written so that what is added to I keeps its small digits.
    return Lu.solve(even.minus(odd), odd.times(2)).map(identity::plus);
  }

  /** The sum of c[first + 2k] M^(2k) for k from 0 to 6, given I, M^2, M^4 and M^6. */
  private static Matrix everyOther(Matrix[] powers, double[] c, int first) {
    Matrix low = powers[0].times(c[first]);
    Matrix high = powers[0].times(0);
    for (int k = 1; k <= 3; k++) {
      low = low.plus(powers[k].times(c[first + 2 * k]));
      high = high.plus(powers[k].times(c[first + 6 + 2 * k]));
    }
    return powers[3].times(high).plus(low);
  }

  private static double oneNorm(Matrix m) {
    double largest = 0;
    for (int j = 0; j < m.columns(); j++) {
      double sum = 0;
      for (int i = 0; i < m.rows(); i++) {
        sum += Math.abs(m.get(i, j));
      }
      largest = Math.max(largest, sum);
    }
    return largest;
  }
}
