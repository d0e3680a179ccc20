package org.deadbeat.core.internal.lq;

import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Semidefinite;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The gains that make {@code x[k+1]'Q x[k+1]} least: the solutions of {@code B'Q (A - BK) = 0},
 * refined with residuals in double-double.
 *
 * @param gain the least of them, with each input measured by its effect on the cost
 * @param freeInputs columns for the inputs that have no such effect, which may be added at will
 * @param residual what is left of the equation, beside the size of its terms
 */
public record LeastVariance(Matrix gain, Matrix freeInputs, double residual) {
  private static final int REFINEMENTS = 3;

  /** An input that B'QB misses by rounding may still move B'QA by the root of that. */
  private static final double CONSISTENT = 1e-6;

  /** Empty if Q is indefinite in such a way that the cost has no least value. */
  public static Optional<LeastVariance> of(StateSpace pair, Matrix q) {
    Precision precision = Precision.DOUBLE_DOUBLE;
    Matrix bound = pair.b().abs().transpose().times(q.abs());
    Matrix sizes = bound.times(pair.b().abs());
    Scaling inputs =
        new Scaling(
            IntStream.range(0, pair.inputs())
                .map(i -> sizes.get(i, i) == 0 ? 0 : -Math.getExponent(sizes.get(i, i)) / 2)
                .toArray());
    Matrix b = inputs.columns(pair.b());
    MpMatrix weighted = precision.of(b.transpose()).times(precision.of(q));
    Matrix curvature = Cost.symmetric(weighted.times(precision.of(b)).toMatrix());
    Subspaces parts =
        Subspaces.of(curvature, Ranks.tolerance(pair.order()) * Math.max(1, curvature.norm()));
    Matrix inverse = parts.pseudoInverse();
    Matrix gain = Matrix.zeros(pair.inputs(), pair.order());
    Matrix miss = gain;
    for (int round = 0; round <= REFINEMENTS + 1; round++) {
      gain = gain.plus(inverse.times(miss));
      miss =
          weighted
              .times(
                  precision.of(pair.a()).plusProduct(precision.of(b), precision.of(gain.negate())))
              .toMatrix();
    }
    Matrix terms = inputs.rows(bound).times(pair.a().abs().plus(b.abs().times(gain.abs())));
    if (!sizes.isFinite() || !terms.isFinite()) {
      throw new ArithmeticException("the weighted plant overflows");
    }
    double residual = miss.maxAbs() == 0 ? 0 : miss.norm() / terms.norm();
    Matrix acting = parts.rowSpace().transpose().times(curvature).times(parts.rowSpace());
    boolean convex = Semidefinite.factor(Cost.symmetric(acting)).isPresent();
    return convex && residual <= CONSISTENT
        ? Optional.of(new LeastVariance(inputs.rows(gain), inputs.rows(parts.kernel()), residual))
        : Optional.empty();
  }
}
