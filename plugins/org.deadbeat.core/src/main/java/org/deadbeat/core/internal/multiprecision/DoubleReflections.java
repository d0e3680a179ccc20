package org.deadbeat.core.internal.multiprecision;

import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.linalg.Scaling;

/**
 * The steps of {@link Reflections} on plain doubles, in place. Large plants spend their time here.
 */
final class DoubleReflections {
  /** How many rows are transposed at a time, to stay in the cache. */
  private static final int STRIP = 256;

  private DoubleReflections() {}

  /**
   * Reflects a column's entries in a range of rows onto the target, and puts its part of W in its
   * place.
   */
  static void reduce(
      double[][] w, int column, int first, int end, int target, double[] v, double[][] reduced) {
    double largest = 0;
    for (int i = 0; i < w.length; i++) {
      double entry = w[i][column];
      if (i < first || i >= end || i == target) {
        reduced[i][column] = entry;
      } else if (!(Math.abs(entry) <= largest)) {
        largest = Math.abs(entry);
      }
    }
    if (largest == 0) {
      return;
    }
    int exponent = Math.getExponent(Math.max(largest, Math.abs(w[target][column])));
    double squares = 0;
    for (int i = first; i < end; i++) {
      v[i] = Scaling.shift(w[i][column], -exponent);
      squares = Math.fma(v[i], v[i], squares);
    }
    double norm = v[target] < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
    v[target] += norm;
    reduced[target][column] = Scaling.shift(-norm, exponent);
    double factor = -1 / (norm * v[target]);
    double[] projected = new double[w[0].length];
    Product.addRows(projected, v, w, first, end, 0, projected.length);
    for (int i = 0; i < w.length; i++) {
      double weighted = factor * v[i];
      Product.addRow(w[i], weighted, projected, 0, projected.length);
      w[i][column] = weighted;
    }
  }

  /** X += W V'X, in a range of columns. */
  static void apply(
      double[][] w, double[][] vTransposed, double[][] x, int first, int end, Scratch space) {
    double[][] projected = space.projected(vTransposed.length, first, end);
    Product.addTo(projected, vTransposed, x, first, end);
    Product.addTo(x, w, projected, first, end);
  }

  /** X += V W'X. */
  static void applyInverse(
      double[][] w, double[][] vTransposed, double[][] x, int columns, Scratch space) {
    int count = vTransposed.length;
    double[][] projected = space.projected(count, 0, columns);
    double[] factors = new double[Math.max(count, w.length)];
    for (int k = 0; k < count; k++) {
      for (int i = 0; i < w.length; i++) {
        factors[i] = w[i][k];
      }
      Product.addRows(projected[k], factors, x, 0, w.length, 0, columns);
    }
    for (int i = 0; i < w.length; i++) {
      for (int k = 0; k < count; k++) {
        factors[k] = vTransposed[k][i];
      }
      Product.addRows(x[i], factors, projected, 0, count, 0, columns);
    }
  }

  /** X += X V W' in the first rows of X, from a column on. */
  static void applyToColumns(
      double[][] w,
      double[][] vTransposed,
      double[][] x,
      int rows,
      int firstColumn,
      Scratch space) {
    for (int first = 0; first < rows; first += STRIP) {
      int count = Math.min(STRIP, rows - first);
      double[][] strip = space.transposed(w.length, Math.min(STRIP, x.length));
      Product.transpose(x, first, firstColumn, strip, 0, 0, count, w.length);
      apply(w, vTransposed, strip, 0, count, space);
      Product.transpose(strip, 0, 0, x, first, firstColumn, w.length, count);
    }
  }
}
