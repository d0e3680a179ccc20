package org.deadbeat.core.internal.certificate;

import java.util.Optional;
import java.util.OptionalDouble;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.certificate.IntervalMatrix.Width;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Proves a loop stable from its numbers alone.
 *
 * <p>Eigenvalues cannot do that: rounding moves a p-fold pole by the p-th root of the error. But
 * {@code |M^j| < 1} for any j and any norm can, so M is squared in {@link IntervalMatrix}
 * arithmetic until that holds. If the error bounds outgrow the values first, the precision is
 * doubled. The work is bounded: at most 75 products in doubles, twice, and a budget for the rest.
 * Some large loops are first tried by {@link SteppedPowers}.
 */
public final class Prover {
  /**
   * The end of an attempt.
   *
   * @param proof absent if the claim was not proved
   * @param refuted whether some pole is proved to lie outside the radius
   * @param precision the most that was tried, in bits
   */
  public record Verdict(Optional<Proof> proof, boolean refuted, int precision) {}

  /** Multiply-adds for one product: to make a figure sharp, and to decide the claim. */
  private static final double POLISH_BUDGET = 2e7;

  private static final double PROOF_BUDGET = 1e10;

  /** The same for all the products in more than 53 bits together. */
  private static final double TOTAL_BUDGET = 2e11;

  /** In bits. A wider scaling would magnify what an enclosure allows for underflow. */
  private static final int WIDEST_SCALING = 240;

  /**
   * A large loop is stepped if it rests in so few steps, or computes only one in so many states.
   */
  private static final int FEW_STEPS = 8;

  private static final int MOST_COMPUTED = 6;
  private static final int MOST_SQUARINGS = 48;
  private static final int POLISHING_SQUARINGS = 3;
  private static final double NEGLIGIBLE = 1e-50;

  private final Claim claim;
  private final Scaling scaling;
  private final Width width;
  private final Precision precision;
  private final double work;
  private final double allowance;
  private final Progress progress;

  private OptionalDouble residual = OptionalDouble.empty();
  private double unsettled;
  private boolean blurred;
  private boolean restInDoubt;
  private boolean refuted;
  private boolean precisionRanOut;
  private int products;

  private Prover(Claim claim, Scaling scaling, Width width, double allowance, Progress progress) {
    this.claim = claim;
    this.scaling = scaling;
    this.width = width;
    this.precision = width.precision();
    this.work = StrictMath.pow(scaling.order(), 3);
    this.allowance = allowance;
    this.progress = progress;
  }

  public static Verdict prove(Loop loop, Claim claim, Progress progress) {
    boolean small = Precision.DOUBLE_DOUBLE.affords(StrictMath.pow(loop.order(), 3), POLISH_BUDGET);
    Optional<Verdict> stepped =
        small || claim.radius() != 1 ? Optional.empty() : byStepping(loop, claim, progress);
    return stepped.orElseGet(() -> bySquaring(loop, claim, small, progress));
  }

  /** Empty where squaring is cheaper, or may do better. */
  private static Optional<Verdict> byStepping(Loop loop, Claim claim, Progress progress) {
    Copies copies = new Copies(loop.copied());
    double step = SteppedPowers.stepCost(copies);
    double product = StrictMath.pow(loop.order(), 3);
    boolean lines = MOST_COMPUTED * copies.computed().size() <= loop.order();
    if (!lines && claim.steps().orElse(Integer.MAX_VALUE) > FEW_STEPS) {
      return Optional.empty();
    }
    Precision precision = lines ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE;
    long lastStep =
        lines
            ? (long)
                Math.max(
                    4.0 * loop.order(),
                    Math.min(PROOF_BUDGET, 30 * product) / step / precision.cost())
            : FEW_STEPS;
    SteppedPowers powers = new SteppedPowers(loop, claim, copies, precision);
    Optional<Proof> proof =
        powers.prove(lastStep, progress).filter(found -> lines || found.isAtRestInOwnUnits());
    if (proof.isEmpty() && !lines && precision.next().affords(product, PROOF_BUDGET)) {
      precision = precision.next();
      proof =
          new SteppedPowers(loop, claim, copies, precision)
              .prove(lastStep, progress)
              .filter(Proof::isAtRestInOwnUnits);
    }
    return proof.isPresent() || (lines && powers.ranAway())
        ? Optional.of(new Verdict(proof, false, precision.bits()))
        : Optional.empty();
  }

  private static Verdict bySquaring(Loop loop, Claim claim, boolean small, Progress progress) {
    Matrix magnitudes = loop.magnitudes();
    if (!magnitudes.isFinite()) {
      return new Verdict(Optional.empty(), false, Precision.DOUBLE.bits());
    }
    Scaling scaling = naturalUnits(magnitudes);
    double work = StrictMath.pow(loop.order(), 3);
    // A residual is of the size of the rounding of doubles, so doubles can only blur it.

    Width width =
        new Width(
            small && claim.steps().isPresent() ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE,
            !small);
    Optional<Proof> best = Optional.empty();
    double allowance = TOTAL_BUDGET;
    while (true) {
      Prover prover = new Prover(claim, scaling, width, allowance, progress);
      Optional<Proof> proof = prover.run(loop);
      best = proof.isPresent() ? proof : best;
      allowance -= prover.spent();
      double budget =
          Math.min(prover.worth(proof.isPresent()), allowance / Math.max(1, prover.products));
      Precision next = width.precision().next();
      if (width.coarse() && prover.worth(proof.isPresent()) == PROOF_BUDGET) {
        width = new Width(width.precision(), false);
      } else if (next.affords(work, budget) && (best.isPresent() || !prover.isHopeless(loop))) {
        width = new Width(next, false);
      } else {
        return new Verdict(best, prover.refuted, width.precision().bits());
      }
    }
  }

  /** Any scaling gives a valid proof. Balancing alone would leave one-way couplings as they are. */
  static Scaling naturalUnits(Matrix magnitudes) {
    Scaling chains =
        Balancing.invariant(new StateSpace(magnitudes, Matrix.zeros(magnitudes.rows(), 0)))
            .states();
    return chains.times(Scaling.balancing(chains.similar(magnitudes))).narrowed(WIDEST_SCALING);
  }

  /** Asked once, before the first precision that is costly. */
  private boolean isHopeless(Loop loop) {
    return precision.equals(Precision.DOUBLE_DOUBLE)
        && !precision.next().affords(work, POLISH_BUDGET)
        && Divergence.isSeen(loop.enclose(width).scaled(scaling, scaling).centre());
  }

  /** What more precision is worth after this run. */
  private double worth(boolean proved) {
    if (proved ? restInDoubt : precisionRanOut) {
      return PROOF_BUDGET;
    }
    return proved && blurred ? POLISH_BUDGET : 0;
  }

  private Optional<Proof> run(Loop loop) {
    report(0);
    IntervalMatrix matrix = loop.enclose(width).scaled(scaling, scaling);
    IntervalMatrix power = matrix;
    long exponent = 1;
    if (claim.steps().isPresent()) {
      int steps = claim.steps().getAsInt();
      IntervalMatrix settled = power(matrix, steps);
      if (refuted) {
        return Optional.empty();
      }
      measureResidual(loop, settled);
      if (steps > 0 && claim.radius() == 1 && claim.settled().isEmpty()) {
        power = settled;
        exponent = steps;
      }
    }
    if (claim.radius() != 1) {
      Matrix stretch = Matrix.identity(loop.order()).times(Math.nextUp(1 / claim.radius()));
      if (!stretch.isFinite()) {
        return Optional.empty();
      }
      power = times(width.of(stretch), matrix);
    }
    return contract(power, exponent);
  }

  /** Squares a power of M / radius until its norm is below one. */
  private Optional<Proof> contract(IntervalMatrix first, long firstExponent) {
    IntervalMatrix power = first;
    long exponent = firstExponent;
    for (int squarings = 0; !(power.normBound() < 1); squarings++) {
      refuted = power.hasLargeTrace();
      precisionRanOut = !refuted && !(power.radiusNorm() < power.norm() && power.norm() < 1e150);
      if (refuted || precisionRanOut || squarings == MOST_SQUARINGS || spent() > allowance) {
        return Optional.empty();
      }
      report(1 - 1.0 / (squarings + 2));
      power = times(power, power);
      exponent *= 2;
    }
    // A norm just below one bounds the poles poorly; a higher power does better.
    boolean cheap = precision.affords(work, POLISH_BUDGET / 100);
    for (int k = 0;
        cheap && k < POLISHING_SQUARINGS && exponent < 1L << 60 && power.normBound() > 1e-6;
        k++) {
      power = times(power, power);
      exponent *= 2;
    }
    return Optional.of(
            Proof.of(
                exponent, power.normBound(), claim.radius(), precision.bits(), residual, unsettled))
        .filter(proof -> proof.powerBound() < 1);
  }

  /** The power; or a lower one, if that already refutes the claim. */
  private IntervalMatrix power(IntervalMatrix matrix, int exponent) {
    if (exponent == 0) {
      return width.of(Matrix.identity(scaling.order()));
    }
    IntervalMatrix power = matrix;
    int bits = Integer.numberOfTrailingZeros(Integer.highestOneBit(exponent));
    for (int bit = bits - 1; bit >= 0; bit--) {
      refuted = claim.radius() <= 1 && power.hasLargeTrace();
      if (refuted) {
        break;
      }
      report((bits - bit) / (2.0 * bits + 2));
      power = times(power, power);
      if ((exponent >> bit & 1) == 1) {
        power = times(power, matrix);
      }
    }
    return power;
  }

  /** Bounds {@code settled M^steps start}, given that power in balanced units. */
  private void measureResidual(Loop loop, IntervalMatrix power) {
    IntervalMatrix left = power;
    Scaling rows = scaling;
    if (claim.settled().isPresent()) {
      Output settled = claim.settled().get();
      rows = Scaling.ofRows(scaling.columns(loop.magnitudes(settled))).inverse();
      left = loop.enclose(settled, width).scaled(rows, scaling).times(left);
    }
    Scaling columns = scaling;
    if (claim.start().isPresent()) {
      Matrix start = claim.start().get();
      columns = Scaling.ofColumns(scaling.inverse().rows(start));
      left = times(left, width.of(start).scaled(scaling, columns));
    }
    IntervalMatrix own = left.scaled(rows.inverse(), columns.inverse());
    double bound = own.normBound();
    double guess = own.norm();
    residual = OptionalDouble.of(finite(bound));
    unsettled = Math.min(residual.getAsDouble(), finite(left.normBound()));
    // Arbitrary precision can show a residual to be exactly zero.
    double negligible = guess == 0 && !precision.isArbitrary() ? 0 : NEGLIGIBLE;
    blurred = !(bound <= Math.max(negligible, 1.05 * guess));
    restInDoubt = blurred && residual.getAsDouble() > Proof.REST;
  }

  private IntervalMatrix times(IntervalMatrix left, IntervalMatrix right) {
    products++;
    return left.times(right);
  }

  /** The work that counts against the total budget. */
  private double spent() {
    return precision.equals(Precision.DOUBLE) ? 0 : products * work * precision.cost();
  }

  private static double finite(double bound) {
    return bound <= Double.MAX_VALUE ? bound : Double.MAX_VALUE;
  }

  private void report(double done) {
    progress.report("proving stability in " + precision.bits() + " bits", done);
  }
}
