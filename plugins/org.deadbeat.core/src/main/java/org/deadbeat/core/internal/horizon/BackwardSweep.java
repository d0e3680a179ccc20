package org.deadbeat.core.internal.horizon;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.system.Staircase;

/**
 * Finds the {@link TerminalConstraint} of any horizon, in O(n^3) a step. For one thread.
 *
 * <p>The rows of {@code [A^N, A^(N-1) B, ..., B]} are useless as they stand: the fastest mode
 * drowns the others. So they are built from the last step backwards, and mixed after each step to
 * be orthonormal again. Any regular mixing keeps the constraint, so doubles suffice to find it.
 */
public final class BackwardSweep {
  /** About the multiply-adds of one step, in cubes of the order. */
  private static final double STEP_COST = 20;

  /**
   * One step further from the end.
   *
   * @param mixing what the rows so far were multiplied by
   * @param onState the rows' factor on the state at this step
   * @param onCommand and on its command
   * @param root a matrix with the same Gramian as their factors on all commands, transposed
   */
  private record Stage(MpMatrix mixing, MpMatrix onState, MpMatrix onCommand, Matrix root) {}

  private final Staircase staircase;
  private final Precision precision;
  private final IntFunction<MpMatrix> pairs;
  private final Scaling units;
  private final List<Stage> stages = new ArrayList<>();

  /**
   * For the staircase's pair under a feedback that changes from step to step.
   *
   * @param pairs gives [B A] for the step after which so many are left
   * @param inputs the units of their inputs
   */
  BackwardSweep(
      Staircase staircase, Precision precision, IntFunction<MpMatrix> pairs, Scaling inputs) {
    this.staircase = staircase;
    this.precision = precision;
    this.pairs = pairs;
    Scaling states = staircase.units().states();
    units = inputs.followedBy(states);
    int reached = staircase.reachableOrder();
    Matrix rows =
        reached == staircase.order()
            ? Matrix.identity(reached)
            : staircase.basis().columnRange(0, reached).transpose();
    stages.add(
        new Stage(
            precision.of(Matrix.identity(reached)),
            precision.of(states.inverse().columns(rows)),
            precision.zeros(reached, 0),
            Matrix.zeros(reached, reached)));
  }

  public static BackwardSweep of(Staircase staircase, Precision precision) {
    MpMatrix pair = staircase.pair(precision);
    return new BackwardSweep(staircase, precision, left -> pair, staircase.units().inputs());
  }

  /** The multiply-adds of a horizon. */
  public static double work(Staircase staircase, int steps) {
    double size = staircase.order() + staircase.units().inputs().order();
    return STEP_COST * steps * size * staircase.order() * staircase.order();
  }

  public Precision precision() {
    return precision;
  }

  /** For one step or more. */
  public TerminalConstraint over(int steps) {
    int m = staircase.units().inputs().order();
    int n = staircase.order();
    int reached = staircase.reachableOrder();
    if (reached == 0) {
      MpMatrix none = precision.zeros(0, n);
      return new TerminalConstraint(precision.zeros(0, m * steps), none, none);
    }
    while (stages.size() <= steps) {
      extend();
    }
    MpMatrix commands = precision.zeros(m * steps, reached);
    MpMatrix mixed = stages.get(0).mixing();
    for (int left = steps; left > 0; left--) {
      Stage stage = stages.get(left);
      commands.putTransposed(m * (steps - left), 0, mixed.times(stage.onCommand()));
      mixed = mixed.times(stage.mixing());
    }
    MpMatrix ends = stages.get(steps).onState().beside(mixed.times(stages.get(0).onState()));

    int rank = staircase.ranks().stream().limit(steps).mapToInt(Integer::intValue).sum();
    Reflections basis = Reflections.pivoted(commands, End.TOP, (taken, length) -> taken < rank);
    MpMatrix onCommands = precision.of(Matrix.generate(m * steps, rank, (i, j) -> i == j ? 1 : 0));
    basis.apply(onCommands);
    MpMatrix factor = commands.transpose().times(onCommands);
    Reflections rows = Reflections.of(factor, End.TOP);
    ends = rows.transposedTimes(ends);
    ends.put(0, 0, rows.transposedTimes(factor).rowView(0, rank).solveUpper(ends.rowView(0, rank)));
    if (!ends.toMatrix().isFinite()) {
      throw tooWeak();
    }
    return new TerminalConstraint(
        onCommands.transpose(), ends.columnRange(0, n), ends.columnRange(n, 2 * n));
  }

  private void extend() {
    Cancellation.check();
    Stage last = stages.get(stages.size() - 1);
    MpMatrix rows = last.onState().times(pairs.apply(stages.size() - 1));
    int m = rows.columns() - staircase.order();
    Matrix balanced = units.columns(rows.toMatrix()).transpose();
    Matrix inverse =
        Lu.inverse(new Qr(balanced.above(last.root())).triangle())
            .filter(Matrix::isFinite)
            .orElseThrow(BackwardSweep::tooWeak);
    MpMatrix mixing = precision.of(inverse.transpose());
    rows = mixing.times(rows);
    stages.add(
        new Stage(
            mixing,
            rows.columnRange(m, rows.columns()),
            rows.columnRange(0, m),
            new Qr(balanced.rowRange(0, m).above(last.root()).times(inverse)).triangle()));
  }

  private static ArithmeticException tooWeak() {
    return new ArithmeticException("the inputs move some state too little to steer it");
  }
}
