package org.deadbeat.core.internal.loop;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.text.Figures;

/**
 * Where a plant rests with its tracked output at r under a disturbance d, both as maps from [r; d]:
 * {@code [A - I, B; C, D] [x; u] = [-Bd d; r]}. Spare inputs go to make |u| least.
 *
 * @param state x
 * @param input u
 */
record SteadyState(MpMatrix state, MpMatrix input) {
  /**
   * Solves for a tracked output over the whole state, and a Bd with a row for every state.
   *
   * @throws DesignException {@code not-trackable} if some reference has no steady state
   */
  static SteadyState of(Plant plant, Output tracked, Matrix disturbances, Precision precision) {
    int n = plant.order();
    int m = plant.inputCount();
    int p = tracked.size();
    if (p > m) {
      throw new DesignException(
          DiagnosticCode.NOT_TRACKABLE,
          Subject.TRACK,
          "'" + tracked.name() + "' has " + p + " rows, but the plant " + Figures.count(m, "input"),
          "Each tracked value needs an input of its own. Track fewer values.");
    }
    Balancing units = Balancing.balancing(Plants.pair(plant));
    Scaling columns = units.states().followedBy(units.inputs());
    Matrix outputs = tracked.c().beside(tracked.d());
    Scaling rows = units.states().inverse().followedBy(Scaling.ofRows(columns.columns(outputs)));
    Matrix identity = Matrix.generate(n + p, n + m, (i, j) -> i == j && i < n ? 1 : 0);
    MpMatrix system =
        precision
            .of(plant.a().beside(plant.b()).above(outputs))
            .minus(precision.of(identity))
            .scaled((i, j) -> rows.exponent(i) + columns.exponent(j))
            .transpose();
    requireFullRank(system, tracked);
    Matrix target =
        Matrix.zeros(n, p)
            .above(Matrix.identity(p))
            .beside(disturbances.negate().above(Matrix.zeros(p, disturbances.columns())));
    // With system = Q [0; L], the solutions are Q [anything; L'^-1 target].
    Reflections q = Reflections.of(system, End.BOTTOM);
    MpMatrix triangle = q.transposedTimes(system).transposedBlock(m - p, n + m, 0, n + p);
    MpMatrix solution = precision.zeros(n + m, target.columns());
    solution.put(m - p, 0, triangle.solveUpper(precision.of(rows.rows(target))));
    q.apply(solution);
    MpMatrix free = precision.of(Matrix.generate(n + m, m - p, (i, j) -> i == j ? 1 : 0));
    q.apply(free);
    Matrix shift =
        leastInput(free.rowView(n, n + m).toMatrix(), solution.rowView(n, n + m).toMatrix(), units);
    solution.addProduct(free, precision.of(shift), 0);
    solution.scale((i, j) -> columns.exponent(i));
    return new SteadyState(solution.rowView(0, n), solution.rowView(n, n + m));
  }

  /** The s that makes {@code input + free s} least in the inputs' own units. */
  private static Matrix leastInput(Matrix free, Matrix input, Balancing units) {
    Matrix useful = Subspaces.of(free, Math.sqrt(Ranks.EPSILON)).rowSpace();
    Matrix effect = units.inputs().rows(free.times(useful));
    return useful
        .times(Subspaces.of(effect).pseudoInverse())
        .times(units.inputs().rows(input))
        .negate();
  }

  private static void requireFullRank(MpMatrix transposed, Output tracked) {
    double threshold = Ranks.tolerance(transposed.rows()) * transposed.toMatrix().maxAbs();
    Reflections q = Reflections.pivoted(transposed, End.TOP, (taken, length) -> length > threshold);
    if (q.rank() < transposed.columns()) {
      throw new DesignException(
          DiagnosticCode.NOT_TRACKABLE,
          Subject.TRACK,
          "no steady input holds '" + tracked.name() + "' at a reference: it has a zero at z = 1",
          tracked.size() == 1
              ? "This output is zero whenever the plant is at rest, as a speed is. Track another."
              : "At rest its rows cannot be set independently. Track fewer, or others.");
    }
  }
}
