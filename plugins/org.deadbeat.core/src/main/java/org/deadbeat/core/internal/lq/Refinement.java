package org.deadbeat.core.internal.lq;

import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Sylvester;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Newton's method for the Riccati equation (Hewer, 1971). With L = A - BK, each step adds to X the
 * solution of {@code D = L'D L + residual}. A step exists only for a stable L, so a result is the
 * stabilising solution. If two steps in doubles do not settle it, X and its residuals go on in
 * double-double.
 */
final class Refinement {
  private static final int MOST_STEPS = 100;
  private static final int PLAIN_STEPS = 2;
  private static final int GAIN_ROUNDS = 6;
  private static final double FIRM = 1e3;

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
    return gain(Precision.DOUBLE.of(estimate)).flatMap(gain -> from(estimate, gain));
  }

  /** The same from any stabilising gain. */
  Optional<Riccati> from(Matrix estimate, Matrix firstGain) {
    MpMatrix x = Precision.DOUBLE.of(estimate);
    Matrix gain = firstGain;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (step == PLAIN_STEPS) {
        x = Precision.DOUBLE_DOUBLE.of(x.toMatrix());
      }
      Matrix residual = residual(x, gain);
      double needed = Math.min(1e-2, Ranks.EPSILON / relative(residual, x.toMatrix()));
      Optional<Matrix> correction = correction(pair.loop(gain), residual, needed);
      if (correction.isEmpty()) {
        return Optional.empty();
      }
      x = x.plus(x.precision().of(correction.get()));
      Optional<Matrix> next = gain(x);
      if (next.isEmpty()) {
        return Optional.empty();
      }
      Matrix solution = x.toMatrix();
      double change = relative(correction.get(), solution);
      if (step >= PLAIN_STEPS) {
        change = Math.max(change, gainChange(gain, next.get()));
      }
      gain = next.get();
      boolean stalled = step > PLAIN_STEPS + 1 && change > 0.9 * before && change <= TOLERABLE;
      if (stalled || (change <= SETTLED && (step >= PLAIN_STEPS || fixesGainFirmly(x)))) {
        return Optional.of(new Riccati(solution, gain, residual(x.precision().of(solution), gain)));
      }
      before = change;
    }
    return Optional.empty();
  }

  /** K = (R + B'X B)^-1 (B'X A + N'), itself refined where X is in double-double. */
  private Optional<Matrix> gain(MpMatrix x) {
    Precision precision = x.precision();
    MpMatrix weighted = precision.of(pair.b().transpose()).times(x);
    MpMatrix curvature = precision.of(cost.r()).plusProduct(weighted, precision.of(pair.b()));
    MpMatrix side =
        precision.of(cost.n().transpose()).plusProduct(weighted, precision.of(pair.a()));
    Optional<Matrix> gain = Lu.solve(curvature.toMatrix(), side.toMatrix());
    for (int round = 0; round < GAIN_ROUNDS && !precision.equals(Precision.DOUBLE); round++) {
      gain =
          gain.flatMap(
              k -> {
                MpMatrix miss = side.plusProduct(curvature, precision.of(k.negate()));
                return Lu.solve(curvature.toMatrix(), miss.toMatrix()).map(k::plus);
              });
    }
    return gain;
  }

  /** Whether R + B'X B is so well conditioned that X in doubles gives K nearly in full. */
  private boolean fixesGainFirmly(MpMatrix x) {
    Matrix curvature = cost.r().plus(pair.b().transpose().times(x.toMatrix()).times(pair.b()));
    return Lu.inverse(curvature)
        .filter(
            inverse ->
                IntStream.range(0, pair.inputs())
                    .allMatch(i -> Math.abs(inverse.get(i, i) * curvature.get(i, i)) <= FIRM))
        .isPresent();
  }

  private double gainChange(Matrix before, Matrix after) {
    double change = pair.b().maxAbs() * after.minus(before).maxAbs();
    return change == 0 ? 0 : change / (pair.a().maxAbs() + pair.b().maxAbs() * after.maxAbs());
  }

  /** L'X L - X + Q - N K - K'N' + K'R K, in which an error in K counts only by its square. */
  private Matrix residual(MpMatrix x, Matrix gain) {
    Precision precision = x.precision();
    MpMatrix negated = precision.of(gain.negate());
    MpMatrix loop = precision.of(pair.a()).plusProduct(precision.of(pair.b()), negated);

    MpMatrix sum = precision.of(cost.q()).minus(x);
    sum.addProduct(loop.transpose(), x.times(loop), 0);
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
      sum = sum.plus(Product.symmetric(power.transpose(), sum.times(power)));
      if (StrictMath.pow(norm, 4) <= accuracy) {
        return Optional.of(sum);
      }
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
