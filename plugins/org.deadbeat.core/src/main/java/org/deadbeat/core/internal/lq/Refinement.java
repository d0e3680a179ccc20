package org.deadbeat.core.internal.lq;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Sylvester;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.internal.wide.Precision;
import org.deadbeat.core.internal.wide.Wide;

/**
 * Newton's method for the Riccati equation (Hewer, 1971). With L = A - BK, each step adds to X the
 * solution of {@code D = L'D L + residual}. A step exists only for a stable L, so a result is the
 * stabilising solution. If two steps in doubles do not settle it, residuals go on in pairs of
 * doubles.
 */
final class Refinement {
  private static final int MOST_STEPS = 100;
  private static final int PLAIN_STEPS = 2;

  /** A step that changes X less than this leaves only rounding. */
  private static final double SETTLED = 1e-12;

  /** Steps that stop shrinking below this have met the conditioning of the problem. */
  private static final double TOLERABLE = 1e-7;

  /** Summing by squares is trusted while the powers of L stay below this times sqrt(n). */
  private static final double MOST_GROWTH = 1e3;

  private static final int MOST_SQUARINGS = 24;

  private final StateSpace pair;
  private final Cost cost;

  Refinement(StateSpace pair, Cost cost) {
    this.pair = pair;
    this.cost = cost;
  }

  /** Refines an estimate of X; empty unless its gain is stabilising and the steps converge. */
  Optional<Riccati> from(Matrix estimate) {
    return gain(estimate, Precision.DOUBLE).flatMap(gain -> from(estimate, gain));
  }

  /** The same from any stabilising gain. */
  Optional<Riccati> from(Matrix estimate, Matrix firstGain) {
    Matrix x = estimate;
    Matrix gain = firstGain;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      Precision precision = step < PLAIN_STEPS ? Precision.DOUBLE : Precision.DOUBLE_DOUBLE;
      Matrix residual = residual(x, gain, precision);
      double needed = Math.min(1e-2, Ranks.EPSILON / relative(residual, x));
      Optional<Matrix> correction = correction(pair.loop(gain), residual, needed);
      if (correction.isEmpty()) {
        return Optional.empty();
      }
      x = x.plus(correction.get());
      Optional<Matrix> next = gain(x, precision);
      if (next.isEmpty()) {
        return Optional.empty();
      }
      gain = next.get();
      double change = relative(correction.get(), x);
      boolean stalled = step > PLAIN_STEPS + 1 && change > 0.9 * before && change <= TOLERABLE;
      if (stalled || change <= SETTLED) {
        return Optional.of(new Riccati(x, gain, residual(x, gain, precision)));
      }
      before = change;
    }
    return Optional.empty();
  }

  /** K = (R + B'X B)^-1 (B'X A + N'). */
  private Optional<Matrix> gain(Matrix x, Precision precision) {
    Matrix weighted = pair.b().transpose().times(x);
    Matrix curvature = cost.r().plus(weighted.times(pair.b()));
    Optional<Matrix> gain =
        Lu.solve(curvature, weighted.times(pair.a()).plus(cost.n().transpose()));
    for (int round = 0; round < 3 && !precision.equals(Precision.DOUBLE); round++) {
      gain = gain.flatMap(k -> Lu.solve(curvature, gainResidual(x, k, precision)).map(k::plus));
    }
    return gain;
  }

  /** B'X (A - BK) + N' - R K. */
  private Matrix gainResidual(Matrix x, Matrix gain, Precision precision) {
    Wide negated = precision.of(gain.negate());
    return precision
        .of(cost.n().transpose())
        .plusProduct(precision.of(cost.r()), negated)
        .plusProduct(
            precision.of(pair.b().transpose()).times(precision.of(x)),
            precision.of(pair.a()).plusProduct(precision.of(pair.b()), negated))
        .toMatrix();
  }

  /** L'X L - X + Q - N K - K'N' + K'R K, in which an error in K counts only by its square. */
  private Matrix residual(Matrix x, Matrix gain, Precision precision) {
    Wide negated = precision.of(gain.negate());
    Wide loop = precision.of(pair.a()).plusProduct(precision.of(pair.b()), negated);
    Wide solution = precision.of(x);
    Wide sum = precision.of(cost.q()).minus(solution);
    sum.addProduct(loop.transpose(), solution.times(loop), 0);
    sum.addProduct(precision.of(cost.n()), negated, 0);
    sum.addProduct(
        negated.transpose(),
        precision.of(cost.n().transpose()).plusProduct(precision.of(cost.r()), negated),
        0);
    return Cost.symmetric(sum.toMatrix());
  }

  /** The D of {@code D = L'D L + C} to a relative accuracy; empty if L is not stable. */
  private static Optional<Matrix> correction(Matrix loop, Matrix side, double accuracy) {
    if (!loop.isFinite() || !side.isFinite()) {
      return Optional.empty();
    }
    Scaling scaling = Spectrum.balancing(loop);
    Matrix balanced = scaling.similar(loop);
    Matrix scaled = scaling.rows(scaling.columns(side));
    return bySquares(balanced, scaled, accuracy)
        .or(
            () ->
                Optional.of(Schur.of(balanced))
                    .filter(schur -> schur.eigenvalues().stream().allMatch(z -> z.abs() < 1))
                    .flatMap(schur -> Sylvester.lyapunov(schur, scaled)))
        .map(d -> scaling.inverse().rows(scaling.inverse().columns(d)));
  }

  /** Smith's sum of L'^k C L^k, doubling the terms each round. */
  private static Optional<Matrix> bySquares(Matrix loop, Matrix side, double accuracy) {
    Matrix power = loop;
    Matrix sum = side;
    for (int round = 0; round < MOST_SQUARINGS; round++) {
      double norm = power.norm();
      if (norm * norm <= accuracy) {
        return Optional.of(Cost.symmetric(sum));
      }
      if (!(norm <= MOST_GROWTH * Math.sqrt(loop.rows()))) {
        break;
      }
      sum = sum.plus(power.transpose().times(sum.times(power)));
      power = power.times(power);
    }
    return Optional.empty();
  }

  /** The largest entry beside the diagonals of X and Q in its row and column, so free of units. */
  private double relative(Matrix change, Matrix x) {
    double floor = 1e-30 * (x.maxAbs() + cost.q().maxAbs()) + Double.MIN_NORMAL;
    double[] weights = new double[x.rows()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / Math.sqrt(Math.abs(x.get(i, i)) + Math.abs(cost.q().get(i, i)) + floor);
    }
    double largest = 0;
    for (int i = 0; i < weights.length; i++) {
      for (int j = 0; j <= i; j++) {
        double entry = Math.abs(change.get(i, j));
        double scaled = entry * weights[i] * weights[j];
        // An indefinite X can have large entries beside a zero diagonal.
        double own = entry / (Math.abs(x.get(i, j)) + floor);
        largest = Math.max(largest, Math.min(scaled, own));
      }
    }
    return largest;
  }
}
