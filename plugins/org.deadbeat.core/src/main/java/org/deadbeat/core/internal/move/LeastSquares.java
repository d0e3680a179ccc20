package org.deadbeat.core.internal.move;

import java.util.Arrays;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;

/**
 * The commands with the least sum of squares that have {@code V u = b} within the limits.
 *
 * <p>They are the projection of V'y on the limits, for some y with one entry for each state. So
 * this is Newton's method on y, with an exact line search, at O(n^2 N) an iteration. A general
 * active-set method costs O(N^3), as nearly every command is at a limit, and knows no circles. If
 * there are no such commands, y grows without bound in a direction that shows it.
 */
final class LeastSquares {
  /**
   * What was found. Both are absent if the iteration decided nothing.
   *
   * @param refutation multipliers that bound the share below one
   */
  record Outcome(Optional<double[]> commands, Optional<double[]> refutation) {}

  private static final int MOST_ITERATIONS = 1000;

  /** Iterations that may be spent on the last digits. */
  private static final int MOST_POLISHES = 3;

  private static final int MOST_BISECTIONS = 200;
  private static final double REGULARISATION = 1e-14;
  private static final double MOST_LEFT = 1e-8;

  private final Steering steering;
  private final CommandSet limits;
  private double[] multipliers;

  /** V'y, kept by its changes so that the entries inside the limits have all their digits. */
  private double[] wanted;

  private LeastSquares(Steering steering) {
    this.steering = steering;
    limits = steering.limits();
    multipliers = new double[steering.rows().length];
    wanted = new double[steering.size()];
  }

  static Outcome solve(Steering steering) {
    return new LeastSquares(steering).solve();
  }

  private Outcome solve() {
    double size = Steering.norm(steering.target());
    double least = Double.POSITIVE_INFINITY;
    Optional<double[]> best = Optional.empty();
    int polishes = 0;
    for (int k = 0; k < MOST_ITERATIONS && polishes <= MOST_POLISHES; k++) {
      Cancellation.check();
      double[] commands = limits.project(wanted);
      double[] residual = steering.residual(commands);
      double left = Steering.norm(residual);
      if (left <= Math.min(least, tolerance(size, commands))) {
        least = left;
        best = Optional.of(commands);
      }
      if (left <= Ranks.EPSILON * size) {
        break;
      }
      polishes += best.isPresent() ? 1 : 0;
      double[] direction = direction(residual);
      for (double[] candidate : new double[][] {multipliers, direction}) {
        if (best.isEmpty() && steering.isRefutedBy(candidate)) {
          return new Outcome(Optional.empty(), Optional.of(candidate));
        }
      }
      double[] change = steering.weights(direction);
      double length = lineSearch(commands, change, Steering.dot(direction, residual));
      multipliers = moved(multipliers, length, direction);
      wanted = moved(wanted, length, change);
    }
    return new Outcome(best, Optional.empty());
  }

  /** An input with no limit may have to be so large that its own rounding is what is left. */
  private static double tolerance(double size, double[] commands) {
    double rounding = Math.min(MOST_LEFT * size, 16 * Ranks.EPSILON * Steering.norm(commands));
    return Math.max(4 * Steering.ROUNDING * size, rounding);
  }

  private double[] direction(double[] residual) {
    Matrix rows = Matrix.of(steering.rows());
    Matrix slopes =
        Matrix.of(
            Arrays.stream(steering.rows())
                .map(row -> limits.slope(wanted, row))
                .toArray(double[][]::new));
    Matrix curvature =
        slopes.times(rows.transpose()).plus(Matrix.identity(rows.rows()).times(REGULARISATION));
    return Lu.solve(curvature, Matrix.column(residual))
        .map(Matrix::toRowMajor)
        .filter(direction -> Steering.dot(direction, residual) > 0)
        .orElse(residual);
  }

  /** Where the dual function stops rising. Its slope falls with the length. */
  private double lineSearch(double[] commands, double[] change, double firstSlope) {
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double length = 1;
    for (int k = 0; k < MOST_BISECTIONS && low < (1 - 1e-13) * high; k++) {
      double[] next = limits.project(moved(wanted, length, change));
      double slope = firstSlope - Steering.dot(change, moved(next, -1, commands));
      if (Math.abs(slope) <= 1e-3 * firstSlope) {
        return length;
      }
      low = slope > 0 ? length : low;
      high = slope > 0 ? high : length;
      if (length > 1e12) {
        break;
      }
      length = Double.isInfinite(high) ? 8 * low : low == 0 ? high / 16 : (low + high) / 2;
    }
    return low;
  }

  private static double[] moved(double[] vector, double length, double[] change) {
    double[] moved = new double[vector.length];
    Arrays.setAll(moved, k -> vector[k] + length * change[k]);
    return moved;
  }
}
