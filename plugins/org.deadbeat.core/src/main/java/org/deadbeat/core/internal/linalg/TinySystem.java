package org.deadbeat.core.internal.linalg;

/** Solves the systems of up to four unknowns that couple two blocks of a Schur form. */
final class TinySystem {
  private TinySystem() {}

  /**
   * Elimination with complete pivoting, in place.
   *
   * @param system a row an equation, its right side last
   * @param floor stands in for any smaller pivot; if zero, a singular system gives NaN or infinity
   */
  static double[] solve(double[][] system, double floor) {
    int order = system.length;
    int[] unknowns = new int[order];
    boolean[] used = new boolean[order];
    for (int k = 0; k < order; k++) {
      int row = k;
      double best = -1;
      for (int i = k; i < order; i++) {
        for (int j = 0; j < order; j++) {
          if (!used[j] && !(Math.abs(system[i][j]) <= best)) {
            best = Math.abs(system[i][j]);
            row = i;
            unknowns[k] = j;
          }
        }
      }
      double[] pivot = system[row];
      system[row] = system[k];
      system[k] = pivot;
      int column = unknowns[k];
      used[column] = true;
      if (best < floor) {
        pivot[column] = floor;
      }
      for (int i = k + 1; i < order; i++) {
        double factor = system[i][column] / pivot[column];
        for (int j = 0; j <= order; j++) {
          system[i][j] -= factor * pivot[j];
        }
      }
    }
    double[] solution = new double[order];
    for (int k = order - 1; k >= 0; k--) {
      double rest = system[k][order];
      for (int later = k + 1; later < order; later++) {
        rest -= system[k][unknowns[later]] * solution[unknowns[later]];
      }
      solution[unknowns[k]] = rest / system[k][unknowns[k]];
    }
    return solution;
  }
}
