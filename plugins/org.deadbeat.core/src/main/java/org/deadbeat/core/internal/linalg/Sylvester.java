package org.deadbeat.core.internal.linalg;

import java.util.Optional;
import org.deadbeat.core.Matrix;

/**
 * Linear matrix equations, by Bartels and Stewart's substitution on real Schur forms. The residual
 * is of the order of rounding in the equation's terms, and the cost is cubic. A result is empty if
 * the equation is singular or the solution overflows; one that is nearly singular gives a large
 * solution. A Schur form may serve for many right sides.
 */
public final class Sylvester {
  private final double[][] s;
  private final double[][] t;
  private final boolean stein;

  /** Starts as the right side and ends as the solution Y. */
  private final double[][] y;

  /** Y T, as far as Y is known. */
  private final double[][] yt;

  private Sylvester(Schur a, Schur b, Matrix c, boolean stein) {
    this.s = a.t().toArray();
    this.t = b.t().toArray();
    this.stein = stein;
    this.y = a.u().transpose().times(c).times(b.u()).toArray();
    this.yt = new double[s.length][t.length];
  }

  /** The X of {@code A X + X B = C}. */
  public static Optional<Matrix> solve(Schur a, Schur b, Matrix c) {
    return new Sylvester(a, b, c, false).substitute(a, b);
  }

  /** The X of {@code A X + X B = C}. */
  public static Optional<Matrix> solve(Matrix a, Matrix b, Matrix c) {
    return solve(Schur.of(a), Schur.of(b), c);
  }

  /** The X of Stein's equation {@code X = A X B + C}. */
  public static Optional<Matrix> stein(Schur a, Schur b, Matrix c) {
    return new Sylvester(a, b, c, true).substitute(a, b);
  }

  /** The X of Stein's equation {@code X = A X B + C}. */
  public static Optional<Matrix> stein(Matrix a, Matrix b, Matrix c) {
    return stein(Schur.of(a), Schur.of(b), c);
  }

  /** The symmetric X of {@code X = A'X A + Q}, for a symmetric Q. */
  public static Optional<Matrix> lyapunov(Schur a, Matrix q) {
    return stein(a.transpose(), a, q).map(x -> x.plus(x.transpose()).times(0.5));
  }

  private Optional<Matrix> substitute(Schur a, Schur b) {
    int end = s.length;
    while (end > 0) {
      Cancellation.check();
      int row = end - QuasiTriangle.blockSizeBefore(s, end);
      for (int i = row; i < end; i++) {
        for (int k = end; k < s.length; k++) {
          add(y[i], stein ? s[i][k] : -s[i][k], stein ? yt[k] : y[k], 0);
        }
      }
      for (int column = 0; column < t.length; column += QuasiTriangle.blockSize(t, column)) {
        solveBlock(row, end - row, column, QuasiTriangle.blockSize(t, column));
      }
      end = row;
    }
    Matrix solution = Matrix.generate(s.length, t.length, (i, j) -> y[i][j]);
    return Optional.of(a.u().times(solution).times(b.u().transpose())).filter(Matrix::isFinite);
  }

  private void solveBlock(int row, int height, int column, int width) {
    int unknowns = height * width;
    double[][] system = new double[unknowns][unknowns + 1];
    for (int e = 0; e < unknowns; e++) {
      int i = row + e / width;
      int j = column + e % width;
      for (int u = 0; u < unknowns; u++) {
        int k = row + u / width;
        int l = column + u % width;
        system[e][u] =
            stein
                ? (e == u ? 1 : 0) - s[i][k] * t[l][j]
                : (l == j ? s[i][k] : 0) + (k == i ? t[l][j] : 0);
      }
      double known = stein ? 0 : -yt[i][j];
      for (int k = row; stein && k < row + height; k++) {
        known += s[i][k] * yt[k][j];
      }
      system[e][unknowns] = y[i][j] + known;
    }
    double[] block = TinySystem.solve(system, 0);
    for (int u = 0; u < unknowns; u++) {
      y[row + u / width][column + u % width] = block[u];
      add(yt[row + u / width], block[u], t[column + u % width], column);
    }
  }

  private static void add(double[] sum, double factor, double[] term, int from) {
    for (int j = from; j < sum.length; j++) {
      sum[j] += factor * term[j];
    }
  }
}
