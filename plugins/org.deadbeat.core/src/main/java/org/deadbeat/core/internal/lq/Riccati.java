package org.deadbeat.core.internal.lq;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The stabilising solution of the discrete algebraic Riccati equation
 *
 * <pre>
 * X = A'X A + Q - (A'X B + N) K,    K = (R + B'X B)^-1 (B'X A + N')
 * </pre>
 *
 * by {@link Doubling} and {@link Refinement}, in O(n^3). A and R may be singular, and the cost
 * indefinite. Where there is no solution, {@link LqObstacles} tells why.
 *
 * @param solution X
 * @param gain K in u = -K x
 * @param residual the right side of the equation less the left
 */
public record Riccati(Matrix solution, Matrix gain, Matrix residual) {
  /** Units further apart than this many bits put the small entries of X below its rounding. */
  private static final int FAR_UNITS = 24;

  /** The solution, or empty if none was found. */
  public static Optional<Riccati> solve(StateSpace pair, Cost cost) {
    return solve(pair, cost, Balancing.balancing(pair), Progress.NONE);
  }

  /**
   * The same, given units that suit the pair's ranks. Those serve a plant in wild units, and {@link
   * Balancing#mild mild} ones a long chain of weak couplings, so both are tried.
   */
  public static Optional<Riccati> solve(
      StateSpace pair, Cost cost, Balancing units, Progress progress) {
    Balancing mild = Balancing.mild(pair);
    List<Equation> equations =
        (units.distance(mild) > 2 * FAR_UNITS ? Stream.of(mild, units) : Stream.of(units, mild))
            .filter(cost::survives)
            .map(each -> new Equation(each.balance(pair), cost.in(each), each))
            .toList();
    // The solution is unique, so the starts differ only in whether the iteration gets there.
    for (Start start : Start.values()) {
      for (Equation equation : equations) {
        Optional<Riccati> found =
            equation
                .solve(start, progress)
                .map(scaled -> scaled.restored(equation.units))
                .filter(Riccati::isFinite);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** The norm of the residual beside those of X and Q. */
  public double relativeResidual(Cost cost) {
    return residual.maxAbs() == 0
        ? 0
        : residual.norm() / Math.max(solution.norm(), cost.q().norm());
  }

  private Riccati restored(Balancing units) {
    Scaling back = units.states().inverse();
    return new Riccati(
        back.rows(back.columns(solution)),
        units.restoreGain(gain),
        back.rows(back.columns(residual)));
  }

  private boolean isFinite() {
    return solution.isFinite() && gain.isFinite();
  }

  /**
   * The terminal cost of the doubling, or a gain from which Newton's method converges for any cost
   * that is not indefinite.
   */
  private enum Start {
    ZERO,
    DIAGONAL,
    POSITIVE,
    NEGATIVE,
    STABILIZING_GAIN
  }

  /** The equation in some units. */
  private record Equation(StateSpace pair, Cost cost, Balancing units) {
    Optional<Riccati> solve(Start start, Progress progress) {
      int order = pair.order();
      double input = Math.max(pair.b().maxAbs(), Double.MIN_NORMAL);
      double size = cost.q().maxAbs() + (cost.n().maxAbs() + cost.r().maxAbs() / input) / input;
      Matrix terminal =
          switch (start) {
            case ZERO, STABILIZING_GAIN -> Matrix.zeros(order, order);
            case DIAGONAL ->
                Matrix.generate(order, order, (i, j) -> i == j ? Math.abs(cost.q().get(i, i)) : 0);
            case POSITIVE -> Matrix.identity(order).times(size);
            case NEGATIVE -> Matrix.identity(order).times(-Math.PI * size);
          };
      if (start != Start.STABILIZING_GAIN) {
        return Doubling.estimate(pair, cost, terminal, progress).flatMap(this::refine);
      }
      Cost plain =
          Cost.of(Matrix.identity(order), Matrix.identity(pair.inputs()).times(input * input));
      return new Equation(pair, plain, units)
          .solve(Start.ZERO, progress)
          .flatMap(first -> new Refinement(pair, cost).from(terminal, first.gain));
    }

    /**
     * Where X is graded, in units that give it a unit diagonal. The loop is near a contraction in
     * those.
     */
    private Optional<Riccati> refine(Matrix estimate) {
      Scaling states =
          new Scaling(
              IntStream.range(0, pair.order())
                  .mapToDouble(i -> Math.abs(estimate.get(i, i)) + Math.abs(cost.q().get(i, i)))
                  .mapToInt(size -> size == 0 ? 0 : -Math.getExponent(size) / 2)
                  .toArray());
      Optional<Riccati> found = Optional.empty();
      if (states.spread() > FAR_UNITS) {
        Balancing even =
            new Balancing(states, Scaling.ofColumns(states.inverse().rows(pair.b())), 0);
        found =
            new Refinement(even.balance(pair), cost.in(even))
                .from(states.rows(states.columns(estimate)))
                .map(scaled -> scaled.restored(even));
      }
      return found.or(() -> new Refinement(pair, cost).from(estimate));
    }
  }
}
