package org.deadbeat.core.internal.lq;

import java.util.List;
import java.util.Optional;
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
  /** The solution, or empty if none was found. */
  public static Optional<Riccati> solve(StateSpace pair, Cost cost) {
    return solve(pair, cost, Balancing.balancing(pair), Progress.NONE);
  }

  /** The same, working in given units. */
  public static Optional<Riccati> solve(
      StateSpace pair, Cost cost, Balancing units, Progress progress) {
    Scaling back = units.states().inverse();
    return solveBalanced(units.balance(pair), cost.in(units), progress)
        .map(
            found ->
                new Riccati(
                    back.rows(back.columns(found.solution)),
                    units.restoreGain(found.gain),
                    back.rows(back.columns(found.residual))))
        .filter(found -> found.solution.isFinite() && found.gain.isFinite());
  }

  /** The norm of the residual beside those of X and Q. */
  public double relativeResidual(Cost cost) {
    return residual.maxAbs() == 0
        ? 0
        : residual.norm() / Math.max(solution.norm(), cost.q().norm());
  }

  /** The solution is unique, so the terminal costs differ only in whether doubling gets there. */
  private static Optional<Riccati> solveBalanced(StateSpace pair, Cost cost, Progress progress) {
    int order = pair.order();
    Refinement refinement = new Refinement(pair, cost);
    Matrix identity = Matrix.identity(order);
    Matrix zero = Matrix.zeros(order, order);
    double input = Math.max(pair.b().maxAbs(), Double.MIN_NORMAL);
    double size = cost.q().maxAbs() + (cost.n().maxAbs() + cost.r().maxAbs() / input) / input;
    List<Matrix> terminals =
        List.of(
            zero,
            Matrix.generate(order, order, (i, j) -> i == j ? Math.abs(cost.q().get(i, i)) : 0),
            identity.times(size),
            identity.times(-Math.PI * size));
    for (Matrix terminal : terminals.stream().distinct().toList()) {
      Optional<Riccati> found =
          Doubling.estimate(pair, cost, terminal, progress).flatMap(refinement::from);
      if (found.isPresent()) {
        return found;
      }
    }
    // For a cost that is not indefinite, Newton's method converges from any stabilising gain.
    Cost plain = Cost.of(identity, Matrix.identity(pair.inputs()).times(input * input));
    return Doubling.estimate(pair, plain, zero, progress)
        .flatMap(new Refinement(pair, plain)::from)
        .flatMap(start -> refinement.from(zero, start.gain));
  }
}
