package org.deadbeat.core.internal.move;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * A plant's way from zero to a target, as columns.
 *
 * @param states before each command
 */
record Trajectory(List<MpMatrix> states, List<MpMatrix> commands) {
  /** The part of the largest state by which a step may miss the plant's equation. */
  private static final double MOST_MISS = 1e-10;

  /**
   * Finds the states between the two ends by least squares, one block of the QR factorisation a
   * step. Simulating them would let an unstable mode magnify the rounding of the commands.
   *
   * @param units of the states
   * @throws ArithmeticException if these commands do not lead to the target
   */
  static Trajectory of(StateSpace plant, Scaling units, double[] plan, MpMatrix target) {
    Precision precision = target.precision();
    int n = plant.order();
    int m = plant.inputs();
    MpMatrix a = precision.of(units.similar(plant.a()));
    MpMatrix b = precision.of(units.inverse().rows(plant.b()));
    MpMatrix identity = precision.of(Matrix.identity(n));
    List<MpMatrix> commands = new ArrayList<>();
    for (int first = 0; first < plan.length; first += m) {
      commands.add(precision.of(Matrix.column(Arrays.copyOfRange(plan, first, first + m))));
    }

    // Rows over [x[k], x[k+1], 1]. Those of "known" hold one state alone.
    Deque<MpMatrix> eliminated = new ArrayDeque<>();
    MpMatrix known = identity.beside(precision.zeros(n, n)).beside(b.times(commands.get(0)));
    for (MpMatrix command : commands.subList(1, commands.size())) {
      Cancellation.check();
      MpMatrix rows = known.above(a.negated().beside(identity).beside(b.times(command)));
      rows = Reflections.of(rows.columnRange(0, n), Reflections.End.TOP).transposedTimes(rows);
      eliminated.push(rows.rowView(0, n));
      known = precision.zeros(n, 2 * n + 1);
      known.put(0, 0, rows.block(n, 2 * n, n, 2 * n));
      known.put(0, 2 * n, rows.block(n, 2 * n, 2 * n, 2 * n + 1));
    }
    Deque<MpMatrix> found = new ArrayDeque<>();
    found.push(target.scaled((i, j) -> -units.exponent(i)));
    for (MpMatrix rows : eliminated) {
      MpMatrix right =
          rows.columnRange(2 * n, 2 * n + 1)
              .minus(rows.columnRange(n, 2 * n).times(found.getFirst()));
      found.push(rows.columnRange(0, n).solveUpper(right));
    }
    found.push(precision.zeros(n, 1));

    List<MpMatrix> states = new ArrayList<>(found);
    double size = 0;
    double miss = 0;
    for (int k = 0; k < commands.size(); k++) {
      MpMatrix pushed = b.times(commands.get(k));
      MpMatrix next = states.get(k + 1);
      size = Math.max(size, next.above(pushed).toMatrix().norm());
      miss = Math.max(miss, pushed.plusProduct(a, states.get(k)).minus(next).toMatrix().norm());
    }
    if (!(miss <= MOST_MISS * size)) {
      throw new ArithmeticException("the planned commands do not lead the plant to its new rest");
    }
    return new Trajectory(
        states.stream()
            .limit(commands.size())
            .map(x -> x.scaled((i, j) -> units.exponent(i)))
            .toList(),
        commands);
  }
}
