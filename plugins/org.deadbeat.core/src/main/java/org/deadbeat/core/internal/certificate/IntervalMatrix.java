package org.deadbeat.core.internal.certificate;

import java.util.Arrays;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * Interval arithmetic in midpoint-radius form: a true matrix, known to lie within a radius of a
 * centre in every entry. Each operation widens the radius by a bound on its own rounding, so what
 * is concluded from it holds for the true matrix.
 */
final class IntervalMatrix {
  /**
   * How intervals are computed.
   *
   * @param precision that of the centre
   * @param coarse whether products of magnitudes are bounded by the lengths of their rows and
   *     columns (Cauchy-Schwarz). That saves two products in three, and loses little on dense
   *     matrices
   */
  record Width(Precision precision, boolean coarse) {
    IntervalMatrix of(Matrix matrix) {
      return new IntervalMatrix(
          this, precision.of(matrix), Product.zeros(matrix.rows(), matrix.columns()), true);
    }

    /**
     * Added wherever something may have underflowed. Its square is normal, but in arbitrary
     * precision, whose errors are far smaller and whose cost hides that of subnormal numbers.
     */
    private double floor() {
      return precision.isArbitrary() ? 0x1p-1000 : 0x1p-500;
    }
  }

  private final Width width;
  private final MpMatrix centre;
  private final double[][] rounded;
  private final double[][] radius;
  private final boolean exact;

  private IntervalMatrix(Width width, MpMatrix centre, double[][] radius, boolean exact) {
    this.width = width;
    this.centre = centre;
    this.rounded = centre.leading();
    this.radius = radius;
    this.exact = exact;
  }

  IntervalMatrix times(IntervalMatrix right) {
    return widened(
        centre.times(right.centre),
        Product.zeros(centre.rows(), right.centre.columns()),
        true,
        right);
  }

  /** This plus L R. */
  IntervalMatrix plusProduct(IntervalMatrix left, IntervalMatrix right) {
    MpMatrix sum = centre.plusProduct(left.centre, right.centre);
    double error = sum.productError(right.centre.rows());
    return left.widened(sum, bound(error, 1), exact, right);
  }

  IntervalMatrix above(IntervalMatrix lower) {
    double[][] joined = Arrays.copyOf(radius, radius.length + lower.radius.length);
    System.arraycopy(lower.radius, 0, joined, radius.length, lower.radius.length);
    return new IntervalMatrix(width, centre.above(lower.centre), joined, exact && lower.exact);
  }

  /** {@code rows^-1 * this * columns}. */
  IntervalMatrix scaled(Scaling rows, Scaling columns) {
    boolean lossless = exact && width.precision.isArbitrary();
    double floor = lossless ? 0 : width.floor();
    double[][] spread = Product.zeros(centre.rows(), centre.columns());
    for (int i = 0; i < spread.length; i++) {
      for (int j = 0; j < spread[i].length; j++) {
        spread[i][j] = Scaling.shift(radius[i][j], columns.exponent(j) - rows.exponent(i)) + floor;
      }
      inflate(spread[i], 0, 0);
    }
    return new IntervalMatrix(
        width, centre.scaled((i, j) -> columns.exponent(j) - rows.exponent(i)), spread, lossless);
  }

  /** An upper bound on the true Frobenius norm; NaN or infinite after an overflow. */
  double normBound() {
    if (exact && centre.isZero()) {
      return 0;
    }
    double entries = (double) centre.rows() * centre.columns();
    return Matrix.of(bound(1, 1)).norm() * (1 + (entries + 4) * Ranks.EPSILON);
  }

  /** The norm of the centre: the best guess at the true norm. */
  double norm() {
    return Matrix.of(rounded).norm();
  }

  MpMatrix centre() {
    return centre;
  }

  /** The caller does not change it. */
  double[][] radius() {
    return radius;
  }

  double radiusNorm() {
    return Matrix.of(radius).norm();
  }

  /** Whether the true trace is sure to exceed the order in size, so some eigenvalue exceeds one. */
  boolean hasLargeTrace() {
    int order = centre.rows();
    double trace = 0;
    double doubt = 0;
    for (int i = 0; i < order; i++) {
      trace += rounded[i][i];
      doubt += radius[i][i] + (order + 2) * Ranks.EPSILON * Math.abs(rounded[i][i]);
    }
    return Math.abs(trace) > 2 * (order + doubt);
  }

  /**
   * The enclosure of a sum that took in this times R. With e the product's relative error, its
   * radius grows by {@code |this| (rad R + e |R|) + rad this (|R| + rad R)}.
   */
  private IntervalMatrix widened(
      MpMatrix sum, double[][] spread, boolean wasExact, IntervalMatrix right) {
    int inner = right.centre.rows();
    double error = sum.productError(inner);
    if (error == 0 && wasExact && exact && right.exact) {
      return new IntervalMatrix(width, sum, Product.zeros(sum.rows(), sum.columns()), true);
    }
    addProduct(spread, bound(1, 0), right.bound(error, 1), sum.columns());
    if (!exact) {
      addProduct(spread, radius, right.bound(1, 1), sum.columns());
    }
    for (double[] row : spread) {
      inflate(row, 2 * inner, width.floor());
    }
    return new IntervalMatrix(width, sum, spread, false);
  }

  /** Adds the product of two non-negative matrices, or where coarse a bound on it. */
  private void addProduct(double[][] sum, double[][] left, double[][] right, int columns) {
    if (!width.coarse) {
      Product.addTo(sum, left, right, 0, columns);
      return;
    }
    double[] lengths = new double[columns];
    for (double[] row : right) {
      for (int j = 0; j < columns; j++) {
        lengths[j] += row[j] * row[j];
      }
    }
    Arrays.setAll(lengths, j -> Math.sqrt(lengths[j]) + width.floor());
    for (int i = 0; i < sum.length; i++) {
      double squares = 0;
      for (double entry : left[i]) {
        squares += entry * entry;
      }
      double length = Math.sqrt(squares) + width.floor();
      double[] row = sum[i];
      for (int j = 0; j < columns; j++) {
        row[j] += length * lengths[j];
      }
    }
  }

  /** An upper bound on {@code ofCentre * |centre| + ofRadius * radius}. */
  private double[][] bound(double ofCentre, double ofRadius) {
    double[][] bound = Product.zeros(centre.rows(), centre.columns());
    for (int i = 0; i < bound.length; i++) {
      double[] row = bound[i];
      double[] values = rounded[i];
      double[] radii = radius[i];
      for (int j = 0; j < row.length; j++) {
        row[j] = ofCentre * Math.abs(values[j]) + ofRadius * radii[j];
      }
      inflate(row, 0, width.floor());
    }
    return bound;
  }

  /** Makes upper bounds of non-negative values that were rounded about so many times. */
  private static void inflate(double[] values, int roundings, double floor) {
    double factor = 1 + (roundings + 8) * Ranks.EPSILON;
    for (int j = 0; j < values.length; j++) {
      values[j] = values[j] * factor + floor;
    }
  }
}
