package org.deadbeat.core.internal.horizon;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The commands that bring a state to zero in so many steps with the least sum of {@code |Hx +
 * Ju|^2}. For one thread.
 *
 * <p>The square-root Riccati recursion completes the squares: the cost is a constant plus the sum
 * of |v|^2, where {@code v = R (u + K x)} with each step's own R and K. What is left is a problem
 * of least norm in v. A weight on the last state changes nothing, as that state is zero, but makes
 * the K hold every unstable mode.
 */
public final class LeastCost {
  /** The cost leaves some commands free. */
  public static final class Singular extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final int inputs;
  private final int order;
  private final Precision precision;
  private final Scaling inputUnits;
  private final MpMatrix pair;
  private final MpMatrix weights;
  private final boolean weighsEveryInput;
  private final BackwardSweep sweep;

  /** From [v; x] to [u; x], for the step after which so many are left. */
  private final List<MpMatrix> substitutions = new ArrayList<>();

  /** The root of the cost that is still to come. */
  private MpMatrix toGo;

  /** For a controllable pair, and the factor [H J]. */
  public LeastCost(Staircase staircase, Matrix factor, Precision precision) {
    this.precision = precision;
    order = staircase.order();
    inputs = factor.columns() - order;
    pair = staircase.pair(precision);
    Scaling states = staircase.units().states();
    inputUnits = staircase.units().inputs();
    Matrix onInputs = factor.columnRange(order, order + inputs);
    Matrix joined =
        onInputs
            .beside(factor.columnRange(0, order))
            .above(Matrix.zeros(order + inputs - factor.rows(), order + inputs));
    double size = inputUnits.followedBy(states).columns(joined).maxAbs();
    if (size == 0) {
      throw new Singular();
    }
    weights = precision.of(joined).scaled((i, j) -> -Math.getExponent(size));
    weighsEveryInput = Subspaces.of(Scaling.ofColumns(onInputs).columns(onInputs)).rank() == inputs;
    toGo = precision.of(states.inverse().rows(Matrix.identity(order)));
    sweep =
        new BackwardSweep(
            staircase, precision, left -> pair.times(substitution(left)), Scaling.identity(inputs));
  }

  /**
   * From x[0] to the commands, in the order of time.
   *
   * @throws Singular if they are not unique
   */
  public MpMatrix commands(int steps) {
    MpMatrix commands = sweep.over(steps).leastCommands();
    MpMatrix state = precision.of(Matrix.identity(order));
    for (int k = 0; k < steps; k++) {
      MpMatrix now = commands.rowView(inputs * k, inputs * (k + 1));
      MpMatrix both = substitution(steps - 1 - k).times(now.above(state));
      now.put(0, 0, both.rowView(0, inputs));
      state = pair.times(both);
    }
    return commands;
  }

  private MpMatrix substitution(int left) {
    int size = inputs + order;
    while (substitutions.size() <= left) {
      Cancellation.check();
      MpMatrix costs = weights.above(toGo.times(pair));
      MpMatrix triangle = Reflections.of(costs, Reflections.End.TOP).transposedTimes(costs);
      requireRegular(inputUnits.columns(triangle.block(0, inputs, 0, inputs).toMatrix()));
      toGo = triangle.block(inputs, size, inputs, size);
      MpMatrix identity = precision.of(Matrix.identity(size));
      substitutions.add(
          triangle.rowView(0, inputs).above(identity.rowView(inputs, size)).solveUpper(identity));
    }
    return substitutions.get(left);
  }

  private void requireRegular(Matrix root) {
    double negligible = weighsEveryInput ? 0 : Ranks.CANCELLED * Math.max(1, root.maxAbs());
    if (IntStream.range(0, inputs).anyMatch(i -> !(Math.abs(root.get(i, i)) > negligible))) {
      throw new Singular();
    }
  }
}
