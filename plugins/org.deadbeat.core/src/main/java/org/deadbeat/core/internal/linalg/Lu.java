package org.deadbeat.core.internal.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.deadbeat.core.Matrix;

/**
 * Solves square linear systems by elimination with row pivoting, after equilibration. It halves the
 * columns recursively (Toledo, 1997), so nearly all the work is matrix products.
 */
public final class Lu {
  /** Blocks this narrow are handled row by row. */
  private static final int NARROW = 32;

  /** Holds A, then L below its diagonal and U on and above it. */
  private final double[][] factors;

  /** Holds B, whose rows are exchanged along with those of A, then X. */
  private final double[][] right;

  private final double[] multiples;

  private Lu(Matrix a, Matrix b) {
    multiples = new double[a.rows()];
    factors = a.toArray();
    right = b.toArray();
    for (int i = 0; i < factors.length; i++) {
      double largest = 0;
      for (double entry : factors[i]) {
        largest = Math.max(largest, Math.abs(entry));
      }
      double scale = largest == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(largest));
      multiply(factors[i], scale);
      multiply(right[i], scale);
    }
  }

  /** The X of A X = B; empty if a pivot is zero or X overflows. This is no test of rank. */
  public static Optional<Matrix> solve(Matrix a, Matrix b) {
    Cancellation.check();
    if (a.rows() == 0 || b.columns() == 0) {
      return Optional.of(b);
    }
    Lu lu = new Lu(a, b);
    if (!lu.factor(0, a.rows())) {
      return Optional.empty();
    }
    lu.forward(0, a.rows(), lu.right, 0, b.columns());
    lu.backward(0, a.rows());
    return Optional.of(Matrix.of(lu.right)).filter(Matrix::isFinite);
  }

  public static Optional<Matrix> inverse(Matrix a) {
    return solve(a, Matrix.identity(a.rows()));
  }

  private boolean factor(int first, int end) {
    if (end - first <= NARROW / 2) {
      return factorNarrow(first, end);
    }
    int middle = (first + end) / 2;
    if (!factor(first, middle)) {
      return false;
    }
    forward(first, middle, factors, middle, end);
    eliminate(middle, factors.length, first, middle, factors, middle, end);
    return factor(middle, end);
  }

  private boolean factorNarrow(int first, int end) {
    for (int k = first; k < end; k++) {
      int best = k;
      for (int i = k + 1; i < factors.length; i++) {
        best = Math.abs(factors[i][k]) > Math.abs(factors[best][k]) ? i : best;
      }
      exchange(factors, k, best);
      exchange(right, k, best);
      double[] pivot = factors[k];
      if (pivot[k] == 0) {
        return false;
      }
      for (int i = k + 1; i < factors.length; i++) {
        factors[i][k] /= pivot[k];
        Product.addRow(factors[i], -factors[i][k], pivot, k + 1, end);
      }
    }
    return true;
  }

  /** Applies the inverse of a diagonal block of L to some columns of the target. */
  private void forward(int first, int end, double[][] target, int from, int to) {
    if (end - first <= NARROW) {
      for (int i = first; i < end; i++) {
        subtract(target, i, first, i, from, to);
      }
      return;
    }
    int middle = (first + end) / 2;
    forward(first, middle, target, from, to);
    eliminate(middle, end, first, middle, target, from, to);
    forward(middle, end, target, from, to);
  }

  /** Applies the inverse of a diagonal block of U to the right side. */
  private void backward(int first, int end) {
    int width = right[0].length;
    if (end - first <= NARROW) {
      for (int i = end - 1; i >= first; i--) {
        double[] row = right[i];
        subtract(right, i, i + 1, end, 0, width);
        double pivot = factors[i][i];
        for (int j = 0; j < width; j++) {
          row[j] /= pivot;
        }
      }
      return;
    }
    int middle = (first + end) / 2;
    backward(middle, end);
    eliminate(first, middle, middle, end, right, 0, width);
    backward(first, middle);
  }

  /** Takes from some rows of the target the factors' multiples of its pivot rows. */
  private void eliminate(
      int firstRow, int endRow, int firstPivot, int endPivot, double[][] target, int from, int to) {
    double[][] negated = Product.zeros(endRow - firstRow, endPivot - firstPivot);
    for (int i = firstRow; i < endRow; i++) {
      for (int k = firstPivot; k < endPivot; k++) {
        negated[i - firstRow][k - firstPivot] = -factors[i][k];
      }
    }
    Product.addTo(
        Arrays.copyOfRange(target, firstRow, endRow),
        negated,
        Arrays.copyOfRange(target, firstPivot, endPivot),
        from,
        to);
  }

  /** The same for one row. */
  private void subtract(
      double[][] target, int row, int firstPivot, int endPivot, int from, int to) {
    for (int k = firstPivot; k < endPivot; k++) {
      multiples[k] = -factors[row][k];
    }
    Product.addRows(target[row], multiples, target, firstPivot, endPivot, from, to);
  }

  private static void multiply(double[] row, double factor) {
    for (int j = 0; j < row.length; j++) {
      row[j] *= factor;
    }
  }

  private static void exchange(double[][] rows, int first, int second) {
    double[] kept = rows[first];
    rows[first] = rows[second];
    rows[second] = kept;
  }
}
