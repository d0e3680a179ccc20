package org.deadbeat.core.internal.linalg;

import java.util.Arrays;
import java.util.Optional;
import org.deadbeat.core.Matrix;

/**
 * Cholesky's factorisation with pivoting, on the matrix scaled to a unit diagonal. So the rank is
 * that which the digits of the entries support, whatever the units of the rows.
 */
public final class Semidefinite {
  /** A matrix is indefinite only if it misses by this many times what counts as zero. */
  private static final double SLACK = 1000;

  private Semidefinite() {}

  /**
   * An H with independent rows and {@code H'H = W}, to rounding, for a symmetric W.
   *
   * @return empty if W is indefinite by more than rounding
   */
  public static Optional<Matrix> factor(Matrix w) {
    int order = w.rows();
    double[] roots = new double[order];
    Arrays.setAll(roots, i -> w.get(i, i) == 0 ? 0 : Math.sqrt(Math.abs(w.get(i, i))));
    double[][] rest = new double[order][order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        rest[i][j] = w.get(i, j) == 0 ? 0 : w.get(i, j) / roots[i] / roots[j];
      }
    }
    double tolerance = Ranks.tolerance(order);
    double[][] rows = new double[order][];
    boolean[] taken = new boolean[order];
    int rank = 0;
    for (; rank < order; rank++) {
      int pivot = -1;
      for (int i = 0; i < order; i++) {
        pivot = !taken[i] && (pivot < 0 || rest[i][i] > rest[pivot][pivot]) ? i : pivot;
      }
      if (!(rest[pivot][pivot] > tolerance)) {
        break;
      }
      taken[pivot] = true;
      rows[rank] = eliminate(rest, pivot, taken);
    }
    for (int i = 0; i < order; i++) {
      if (!taken[i] && !(Matrix.row(rest[i]).maxAbs() <= SLACK * tolerance)) {
        return Optional.empty();
      }
    }
    return Optional.of(Matrix.generate(rank, order, (i, j) -> rows[i][j] * roots[j]));
  }

  private static double[] eliminate(double[][] rest, int pivot, boolean[] taken) {
    Cancellation.check();
    double[] row = rest[pivot];
    double root = Math.sqrt(row[pivot]);
    for (int j = 0; j < row.length; j++) {
      row[j] /= root;
    }
    for (int i = 0; i < rest.length; i++) {
      double factor = row[i];
      if (!taken[i] && factor != 0) {
        double[] target = rest[i];
        for (int j = 0; j < row.length; j++) {
          target[j] -= factor * row[j];
        }
        target[pivot] = 0;
      }
    }
    return row;
  }
}
