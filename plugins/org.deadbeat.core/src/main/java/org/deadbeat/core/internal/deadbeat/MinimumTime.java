package org.deadbeat.core.internal.deadbeat;

import java.util.Optional;
import java.util.OptionalDouble;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The best minimum-time gain of a controllable pair, computed in as much precision as it needs.
 *
 * <p>The same algorithm runs in two precisions. The difference is the error of the narrower run,
 * and the wider run's error is smaller by the ratio of their units. Precision doubles until that
 * lies well below the rounding to doubles.
 *
 * @param gain K in u = -K x
 * @param error an estimate of |K - exact K| / |exact K|; absent where there was just one run
 * @param precision that of the run which gave the gain
 * @param tempered whether the norm was taken in units drawn closer together than the plant's own
 * @param member which of the minimum-time gains this is
 */
public record MinimumTime(
    Matrix gain, OptionalDouble error, Precision precision, boolean tempered, Member member) {
  /**
   * One of the minimum-time gains of a pair, in any precision.
   *
   * @param metric the units in which the objective is least
   */
  public record Member(Staircase staircase, Objective objective, Balancing metric) {
    MpMatrix in(Precision precision) {
      Family family = new Family(staircase, precision, metric);
      return objective == Objective.GAIN ? family.leastGain() : family.leastLoop();
    }
  }

  /** What to make least among the minimum-time gains, in the plant's own units. */
  public enum Objective {
    /** The Frobenius norm of K. */
    GAIN,
    /** The Frobenius norm of A - BK. */
    LOOP
  }

  /** Errors grow in step with the unit only while the narrower run has some digits right. */
  private static final double LINEAR = 1e-4;

  private static final double SAFETY = 256;
  private static final double TARGET = Ranks.EPSILON / 64;

  /** Multiply-adds to spend on one run: a few seconds. */
  private static final double BUDGET = 2e10;

  /**
   * Units further apart than this many bits cost a least-squares fit in doubles too many digits.
   */
  private static final int MILD_SPREAD = 16;

  /** Weights this many bits apart magnify the data's rounding to 1e-4 of the gain at most. */
  private static final int TEMPERED_SPREAD = 20;

  private static final double ABSURD = 64;

  /** The least minimum-time gain; empty if some state cannot be brought to zero. */
  public static Optional<MinimumTime> of(StateSpace pair) {
    return Optional.of(Staircase.of(pair))
        .filter(Staircase::isControllable)
        .map(staircase -> of(staircase, Objective.GAIN));
  }

  /** Solves a pair whose staircase {@link Staircase#isControllable is controllable}. */
  public static MinimumTime of(Staircase staircase, Objective objective) {
    if (!staircase.isControllable()) {
      throw new IllegalArgumentException("the pair is not controllable");
    }
    Balancing own = staircase.units();
    MinimumTime least = refine(staircase, objective, own);
    if (own.spread() <= TEMPERED_SPREAD || Family.dimension(staircase) == 0) {
      return least;
    }
    // Across units far apart the least norm may lean on the last bits of the data: it saves a
    // little in a heavy entry by making a light one absurd. Closer units expose that.
    MinimumTime tempered = refine(staircase, objective, own.narrowed(TEMPERED_SPREAD));
    return own.balanceGain(least.gain).norm() <= ABSURD * own.balanceGain(tempered.gain).norm()
        ? least
        : new MinimumTime(tempered.gain, tempered.error, tempered.precision, true, tempered.member);
  }

  /** The steps after which every state is at zero. */
  public int steps() {
    return member.staircase().steps();
  }

  /**
   * The same gain, computed afresh in this precision and not rounded. It is exact for a pair that
   * differs from the given one by a few units of that precision, and by the {@link
   * Staircase#largestDropped couplings that were taken for zero}.
   */
  public MpMatrix unrounded(Precision width) {
    return member.in(width);
  }

  private static MinimumTime refine(Staircase staircase, Objective objective, Balancing metric) {
    Precision narrow = Precision.DOUBLE;
    Member member = new Member(staircase, objective, metric);
    Matrix previous = member.in(narrow).toMatrix();
    boolean fitted = Family.dimension(staircase) > 0;
    if (staircase.precision().equals(narrow) && !(fitted && metric.spread() > MILD_SPREAD)) {
      return new MinimumTime(previous, OptionalDouble.empty(), narrow, false, member);
    }
    double work = 4 * StrictMath.pow(staircase.order(), 3);
    while (true) {
      Precision wide = narrow.next();
      Matrix gain = member.in(wide).toMatrix();
      Comparison comparison = new Comparison(staircase.units(), previous, gain, narrow.unit());
      boolean settled = comparison.difference() < LINEAR;
      double error = settled ? comparison.error() : Double.POSITIVE_INFINITY;
      if (error <= TARGET) {
        double rounded = error + Precision.DOUBLE.unit();
        return new MinimumTime(
            comparison.withoutNoise(), OptionalDouble.of(rounded), wide, false, member);
      }
      if (!wide.next().affords(work, BUDGET)) {
        return new MinimumTime(
            gain,
            settled ? OptionalDouble.of(error + Ranks.EPSILON) : OptionalDouble.empty(),
            wide,
            false,
            member);
      }
      narrow = wide;
      previous = gain;
    }
  }

  /** Two runs, where the wider one's unit is {@code ratio} times that of the narrower. */
  private record Comparison(Balancing units, Matrix narrow, Matrix wide, double ratio) {
    /** Relative, in balanced units or the plant's own, whichever is worse. */
    double difference() {
      Matrix change = wide.minus(narrow);
      return change.maxAbs() == 0
          ? 0
          : Math.max(
              change.norm() / wide.norm(),
              units.balanceGain(change).norm() / units.balanceGain(wide).norm());
    }

    /** The wider run's relative error, supposing that it falls where the units magnify it most. */
    double error() {
      return wide.maxAbs() == 0 ? 0 : noise().norm() / wide.norm();
    }

    /** An entry within the noise, on which the runs disagree, is zero for all that is known. */
    Matrix withoutNoise() {
      Matrix noise = noise();
      return Matrix.generate(
          wide.rows(),
          wide.columns(),
          (i, j) -> {
            double entry = wide.get(i, j);
            boolean agreed = Math.abs(entry - narrow.get(i, j)) < Math.abs(entry) / 2;
            return agreed || Math.abs(entry) > noise.get(i, j) ? entry : 0;
          });
    }

    private Matrix noise() {
      double level =
          SAFETY * ratio * Math.max(difference(), Ranks.EPSILON) * units.balanceGain(wide).norm();
      return units.restoreGain(Matrix.generate(wide.rows(), wide.columns(), (i, j) -> level));
    }
  }
}
