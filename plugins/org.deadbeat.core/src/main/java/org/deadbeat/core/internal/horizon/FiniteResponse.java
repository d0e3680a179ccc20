package org.deadbeat.core.internal.horizon;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.feedback.FeedbackMemory;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The feedback that ends every transient in N steps at the least cost, for any N. For one thread.
 *
 * <p>Let U take a state to its best commands. The controller holds a plan {@code p = U x + q} that
 * ends at rest, applies its first step and keeps the rest, {@code S p}:
 *
 * <pre>
 * q[k+1] = S p - U (A x + B p0)
 * </pre>
 *
 * Whatever the model did not foresee thus adds its own best commands to the plan. The plan only
 * shifts, so the loop rests after N steps from any state. The vector q meets the {@link
 * TerminalConstraint} from a state of zero; n of its entries are solved from that and not stored,
 * which leaves no copy of the plant's modes in the controller. By itself q is the tail of a plan
 * less the best plan from the same state, so its cost never grows: the controller is stable.
 */
public final class FiniteResponse {
  /** Far below the rounding of doubles, and far above that of the sweep. */
  private static final double DUST = 0x1p-80;

  /** In bits. A first step that is stored keeps the controller's matrix sparse. */
  private static final int RELUCTANCE = 8;

  private final Staircase staircase;
  private final Precision precision;
  private final BackwardSweep sweep;
  private final Optional<LeastCost> cost;
  private final int inputs;

  /**
   * For a controllable pair.
   *
   * @param factor [H J] of the cost {@code |Hx + Ju|^2}; absent for u'u
   */
  public FiniteResponse(Staircase staircase, Optional<Matrix> factor, Precision precision) {
    this.staircase = staircase;
    this.precision = precision;
    inputs = staircase.units().inputs().order();
    sweep = BackwardSweep.of(staircase, precision);
    cost = factor.map(weights -> new LeastCost(staircase, weights, precision));
  }

  /** For no fewer steps than the staircase needs. It has no {@link Conditioning} yet. */
  public StateFeedback feedback(int steps) {
    TerminalConstraint constraint = sweep.over(steps);
    MpMatrix best = cost.map(least -> least.commands(steps)).orElseGet(constraint::leastCommands);
    int size = best.rows();
    int n = staircase.order();
    MpMatrix pair = staircase.pair(precision);
    MpMatrix b = pair.columnRange(0, inputs);
    MpMatrix first = best.rowView(0, inputs);
    MpMatrix shifted = best.rowView(inputs, size).above(precision.zeros(inputs, n));
    MpMatrix next = pair.columnRange(inputs, inputs + n).plusProduct(b, first);
    Matrix sizes = best.toMatrix();
    StateFeedback feedback =
        StateFeedback.deadbeat(cleaned(first.negated().toMatrix(), sizes), steps);

    MpMatrix rows = constraint.onCommands();
    List<Integer> implied =
        rows.rows() == 0
            ? List.of()
            : Reflections.pivoted(
                    rows.scaled((i, j) -> j < inputs ? -RELUCTANCE : 0),
                    Reflections.End.TOP,
                    (taken, length) -> true)
                .pivots();
    List<Integer> stored =
        IntStream.range(0, size).boxed().filter(i -> !implied.contains(i)).toList();
    MpMatrix implication =
        Reflections.solve(columns(rows, implied), columns(rows, stored)).negated();
    Matrix fromCommand = best.times(b).negated().toMatrix();
    return feedback.withMemory(
        new FeedbackMemory(
            stored,
            implied,
            cleaned(implication.toMatrix(), Matrix.generate(1, stored.size(), (i, j) -> 1)),
            rows(cleaned(shifted.minus(best.times(next)).toMatrix(), sizes), stored),
            rows(cleaned(fromCommand, fromCommand), stored),
            Matrix.zeros(stored.size(), inputs)));
  }

  /** With zeros for what is dust beside the same column of the sizes. */
  private static Matrix cleaned(Matrix values, Matrix sizes) {
    double[] least =
        IntStream.range(0, values.columns())
            .mapToDouble(j -> DUST * sizes.columnRange(j, j + 1).maxAbs())
            .toArray();
    return Matrix.generate(
        values.rows(),
        values.columns(),
        (i, j) -> Math.abs(values.get(i, j)) <= least[j] ? 0 : values.get(i, j));
  }

  private static Matrix rows(Matrix matrix, List<Integer> places) {
    return Matrix.generate(places.size(), matrix.columns(), (i, j) -> matrix.get(places.get(i), j));
  }

  private MpMatrix columns(MpMatrix matrix, List<Integer> places) {
    MpMatrix chosen = precision.zeros(matrix.rows(), places.size());
    for (int j = 0; j < places.size(); j++) {
      chosen.put(0, j, matrix.columnRange(places.get(j), places.get(j) + 1));
    }
    return chosen;
  }
}
