package org.deadbeat.core.internal.certificate;

import java.util.function.IntBinaryOperator;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * A true matrix, known to lie within a radius of a centre in every entry. Each operation widens the
 * radius by a bound on its own rounding, so what is concluded from it holds for the true matrix.
 */
final class IntervalMatrix {
  /** Added wherever something may have underflowed. Its square is still a normal double. */
  private static final double FLOOR = 0x1p-500;

  /** The same for decimals, whose errors are far smaller, and whose cost hides any underflow's. */
  private static final double DECIMAL_FLOOR = 0x1p-1000;

  private final MpMatrix centre;
  private final Matrix rounded;
  private final Matrix radius;
  private final boolean exact;

  private IntervalMatrix(MpMatrix centre, Matrix radius) {
    this.centre = centre;
    this.rounded = centre.toMatrix();
    this.radius = radius;
    this.exact = radius.maxAbs() == 0;
  }

  static IntervalMatrix of(Matrix matrix, Precision precision) {
    return new IntervalMatrix(precision.of(matrix), Matrix.zeros(matrix.rows(), matrix.columns()));
  }

  IntervalMatrix times(IntervalMatrix right) {
    return of(Matrix.zeros(centre.rows(), right.centre.columns()), centre.precision())
        .plusProduct(this, right);
  }

  /**
   * This plus L R. With e the product's relative error, the radius grows by {@code e |this| + |L|
   * (rad R + e |R|) + rad L (|R| + rad R)}.
   */
  IntervalMatrix plusProduct(IntervalMatrix left, IntervalMatrix right) {
    int inner = right.centre.rows();
    MpMatrix sum = centre.plusProduct(left.centre, right.centre);
    double error = sum.productError(inner);
    if (error == 0 && exact && left.exact && right.exact) {
      return new IntervalMatrix(sum, radius);
    }
    Matrix size = right.magnitudes();
    Matrix spread = radius.plus(magnitudes().times(error));
    spread = spread.plus(left.magnitudes().times(inflate(right.radius.plus(size.times(error)), 2)));
    if (!left.exact) {
      spread = spread.plus(left.radius.times(size.plus(right.radius)));
    }
    return new IntervalMatrix(sum, inflate(spread, inner));
  }

  IntervalMatrix above(IntervalMatrix lower) {
    return new IntervalMatrix(centre.above(lower.centre), radius.above(lower.radius));
  }

  /** Each entry times two to the power given for its place. */
  IntervalMatrix scaled(IntBinaryOperator exponents) {
    Matrix spread =
        Matrix.generate(
            radius.rows(),
            radius.columns(),
            (i, j) -> Scaling.shift(radius.get(i, j), exponents.applyAsInt(i, j)));
    boolean lossless = exact && centre.precision().isDecimal();
    return new IntervalMatrix(centre.scaled(exponents), lossless ? spread : inflate(spread, 0));
  }

  /** An upper bound on the true Frobenius norm; NaN or infinite after an overflow. */
  double normBound() {
    if (exact && centre.isZero()) {
      return 0;
    }
    double entries = (double) radius.rows() * radius.columns();
    return magnitudes().plus(radius).norm() * (1 + (entries + 4) * Ranks.EPSILON);
  }

  /** The norm of the centre: the best guess at the true norm. */
  double norm() {
    return rounded.norm();
  }

  double radiusNorm() {
    return radius.norm();
  }

  /** Whether the true trace is sure to exceed the order in size, so some eigenvalue exceeds one. */
  boolean hasLargeTrace() {
    int order = radius.rows();
    double trace = 0;
    double doubt = 0;
    for (int i = 0; i < order; i++) {
      trace += rounded.get(i, i);
      doubt += radius.get(i, i) + (order + 2) * Ranks.EPSILON * Math.abs(rounded.get(i, i));
    }
    return Math.abs(trace) > 2 * (order + doubt);
  }

  /** An upper bound on the magnitude of each entry of the centre. */
  private Matrix magnitudes() {
    return inflate(rounded.abs(), 0);
  }

  /** Makes an upper bound of non-negative entries that were rounded about so many times. */
  private Matrix inflate(Matrix values, int roundings) {
    double factor = 1 + (roundings + 8) * Ranks.EPSILON;
    double floor = centre.precision().isDecimal() ? DECIMAL_FLOOR : FLOOR;
    double[] entries = values.toRowMajor();
    for (int k = 0; k < entries.length; k++) {
      entries[k] = entries[k] * factor + floor;
    }
    return Matrix.ofRowMajor(values.rows(), values.columns(), entries);
  }
}
