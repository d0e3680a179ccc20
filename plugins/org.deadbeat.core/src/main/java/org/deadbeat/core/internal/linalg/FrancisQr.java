package org.deadbeat.core.internal.linalg;

import org.deadbeat.core.Matrix;
import org.ejml.dense.row.decomposition.hessenberg.HessenbergSimilarDecomposition_DDRM;

/** Francis's double-shift QR iteration on the Hessenberg form (Golub and Van Loan, 7.5). */
final class FrancisQr {
  private static final double EPSILON = Math.ulp(1.0);

  /** After this many sweeps with no deflation, one sweep takes an unrelated shift. */
  private static final int PATIENCE = 10;

  private static final int MOST_SWEEPS = 300;

  private final QuasiTriangle form;
  private final double[][] h;
  private final boolean whole;
  private final double norm;

  private FrancisQr(QuasiTriangle form, boolean whole, double norm) {
    this.form = form;
    this.h = form.t;
    this.whole = whole;
    this.norm = norm;
  }

  /**
   * Reduces a matrix.
   *
   * @param whole false if only the diagonal blocks are wanted, which is three times as fast
   */
  static QuasiTriangle reduce(Matrix square, boolean whole) {
    requireFinite(square);
    int order = square.rows();
    double largest = square.maxAbs();
    if (order < 2 || largest == 0) {
      return new QuasiTriangle(square.toArray(), Matrix.identity(order).toArray());
    }
    int exponent = Math.getExponent(largest);
    Matrix scaled = square.times(Math.scalb(1.0, -exponent));
    HessenbergSimilarDecomposition_DDRM hessenberg = new HessenbergSimilarDecomposition_DDRM(order);
    if (!hessenberg.decompose(Ejml.from(scaled))) {
      throw new ArithmeticException("the Hessenberg reduction failed");
    }
    QuasiTriangle form =
        new QuasiTriangle(
            Ejml.toMatrix(hessenberg.getH(null)).toArray(),
            whole
                ? Ejml.toMatrix(hessenberg.getQ(null)).transpose().toArray()
                : new double[order][0]);
    new FrancisQr(form, whole, scaled.norm()).iterate();
    for (double[] row : form.t) {
      for (int j = 0; j < order; j++) {
        row[j] = Math.scalb(row[j], exponent);
      }
    }
    return form;
  }

  static void requireFinite(Matrix square) {
    if (!square.isFinite()) {
      throw new ArithmeticException("a matrix that is not finite has no eigenvalues");
    }
  }

  private void iterate() {
    int last = h.length - 1;
    int sweeps = 0;
    while (last > 0) {
      int first = last;
      while (first > 0 && !isNegligible(first, sweeps)) {
        first--;
      }
      if (first > 0) {
        h[first][first - 1] = 0;
      }
      if (last - first < 2) {
        if (first < last) {
          form.standardise(first);
        }
        last = first - 1;
        sweeps = 0;
      } else if (++sweeps > MOST_SWEEPS + 10 * h.length) {
        throw new ArithmeticException("the eigenvalues did not converge");
      } else {
        Cancellation.check();
        sweep(first, last, sweeps);
      }
    }
  }

  /**
   * An entry is dropped when small beside its neighbours, which keeps small eigenvalues accurate.
   * Where that stalls, as on defective matrices, small beside the whole matrix will do.
   */
  private boolean isNegligible(int row, int sweeps) {
    double entry = Math.abs(h[row][row - 1]);
    double neighbours = Math.abs(h[row - 1][row - 1]) + Math.abs(h[row][row]);
    double floor = sweeps > 2 * PATIENCE ? norm : EPSILON * EPSILON * norm;
    return entry <= EPSILON / 2 * Math.max(neighbours, floor);
  }

  private void sweep(int first, int last, int count) {
    double[] bulge = shiftedColumn(first, last, count);
    for (int k = first; k < last; k++) {
      boolean three = k + 2 <= last;
      double x = k == first ? bulge[0] : h[k][k - 1];
      double y = k == first ? bulge[1] : h[k + 1][k - 1];
      double z = k == first ? bulge[2] : three ? h[k + 2][k - 1] : 0;
      if (y == 0 && z == 0) {
        continue;
      }
      double size = Math.abs(x) + Math.abs(y) + Math.abs(z);
      x /= size;
      y /= size;
      z /= size;
      double length = Math.copySign(Math.sqrt(x * x + y * y + z * z), x);
      if (k > first) {
        h[k][k - 1] = -length * size;
        h[k + 1][k - 1] = 0;
        if (three) {
          h[k + 2][k - 1] = 0;
        }
      }
      Reflector reflector =
          new Reflector(three, (x + length) / length, y / (x + length), z / (x + length));
      reflector.rows(h, k, k, whole ? h.length : last + 1);
      reflector.rows(form.basis, k, 0, form.basis[k].length);
      reflector.columns(h, k, whole ? 0 : first, Math.min(k + 3, last) + 1);
    }
  }

  /** The first column of (H - s)(H - s*), up to a factor. */
  private double[] shiftedColumn(int first, int last, int count) {
    double half = (h[last - 1][last - 1] - h[last][last]) / 2;
    double product = h[last][last - 1] * h[last - 1][last];
    double discriminant = half * half + product;
    double real = h[last][last] + half;
    double imaginary = Math.sqrt(Math.max(0, -discriminant));
    if (count % PATIENCE == 0) {
      int row = count % (2 * PATIENCE) == 0 ? last : first + 2;
      double size = Math.abs(h[row][row - 1]) + Math.abs(h[row - 1][row - 2]);
      double angle = (double) count / PATIENCE;
      real = h[row][row] + size * StrictMath.cos(angle);
      imaginary = size * Math.abs(StrictMath.sin(angle));
    } else if (discriminant >= 0) {
      // Of two real shifts, the one nearer the last entry is taken twice.
      double far = half + Math.copySign(Math.sqrt(discriminant), half);
      real = far == 0 ? h[last][last] : h[last][last] - product / far;
    }
    double offset = h[first][first] - real;
    double size = Math.abs(offset) + imaginary + Math.abs(h[first + 1][first]);
    double below = h[first + 1][first] / size;
    return new double[] {
      below * h[first][first + 1] + offset * (offset / size) + imaginary * (imaginary / size),
      below * (offset + (h[first + 1][first + 1] - real)),
      below * h[first + 2][first + 1]
    };
  }

  /** I - tau v v', with v = (1, second) or (1, second, third). */
  private record Reflector(boolean three, double tau, double second, double third) {
    void rows(double[][] m, int at, int from, int end) {
      double[] top = m[at];
      double[] middle = m[at + 1];
      if (three) {
        double[] bottom = m[at + 2];
        for (int j = from; j < end; j++) {
          double sum = tau * (top[j] + second * middle[j] + third * bottom[j]);
          top[j] -= sum;
          middle[j] -= sum * second;
          bottom[j] -= sum * third;
        }
      } else {
        for (int j = from; j < end; j++) {
          double sum = tau * (top[j] + second * middle[j]);
          top[j] -= sum;
          middle[j] -= sum * second;
        }
      }
    }

    void columns(double[][] m, int at, int from, int end) {
      for (int i = from; i < end; i++) {
        double[] row = m[i];
        double sum = tau * (row[at] + second * row[at + 1] + (three ? third * row[at + 2] : 0));
        row[at] -= sum;
        row[at + 1] -= sum * second;
        if (three) {
          row[at + 2] -= sum * third;
        }
      }
    }
  }
}
