package org.deadbeat.core.internal.move;

import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.horizon.BackwardSweep;
import org.deadbeat.core.internal.horizon.TerminalConstraint;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Seeks commands within the limits that take a plant from zero to a rest that they can hold. What
 * can be done in some steps can then be done in more, so the fewest are found by bisection.
 */
final class MoveSearch {
  /**
   * The outcome for a number of steps.
   *
   * @param commands absent if there are none
   * @param costate for {@link DualProof}, if there are plainly none
   * @param share about the part of the move that can be done; infinite if unknown
   * @param bounded the limits for that proof
   */
  record Attempt(
      int steps,
      Optional<double[]> commands,
      Optional<MpMatrix> costate,
      double share,
      CommandSet bounded) {}

  /**
   * The fastest move.
   *
   * @param shortfall a proved bound on the share that one step fewer allows
   */
  record Fastest(Attempt attempt, OptionalDouble shortfall) {}

  /** Multiply-adds of doubles for a sweep in more bits, which only a proof needs. */
  private static final double PROOF_BUDGET = 2e10;

  private final StateSpace plant;
  private final Staircase staircase;
  private final BackwardSweep sweep;
  private final CommandSet limits;
  private final Matrix target;

  MoveSearch(
      StateSpace plant,
      Staircase staircase,
      BackwardSweep sweep,
      CommandSet limits,
      Matrix target) {
    this.plant = plant;
    this.staircase = staircase;
    this.sweep = sweep;
    this.limits = limits;
    this.target = target;
  }

  /** Its attempt has no commands if so many steps are too few. */
  Fastest fastest(int most) {
    Attempt tooFew = new Attempt(0, Optional.empty(), Optional.empty(), 0, limits);
    Attempt enough = attempt(1, true);
    while (enough.commands.isEmpty()) {
      if (enough.steps == most) {
        return new Fastest(enough, OptionalDouble.empty());
      }
      tooFew = enough;
      enough = attempt(Math.min(most, 2 * tooFew.steps), true);
    }
    for (int round = 1; enough.steps - tooFew.steps > 1; round++) {
      double part = (1 - tooFew.share) / (enough.share - tooFew.share);
      boolean interpolates = round % 4 != 0 && part > 0 && part <= 1;
      int gap = enough.steps - tooFew.steps;
      int ahead = interpolates ? Math.min(gap - 1, (int) Math.ceil(part * gap)) : gap / 2;
      Attempt next = attempt(tooFew.steps + ahead, true);
      if (next.commands.isPresent()) {
        enough = next;
      } else {
        tooFew = next;
      }
    }
    return new Fastest(enough, tooFew.steps == 0 ? OptionalDouble.of(0) : prove(tooFew));
  }

  /** For one step or more. */
  Attempt attempt(int steps) {
    return attempt(steps, false);
  }

  private Attempt attempt(int steps, boolean withShare) {
    TerminalConstraint constraint = sweep.over(steps);
    int rank = constraint.rank();
    MpMatrix onEnd = constraint.onEnd();
    double[] wanted = onEnd.times(onEnd.precision().of(target)).toMatrix().toRowMajor();
    Steering steering =
        new Steering(
            constraint.onCommands().leading(),
            Arrays.copyOf(wanted, rank),
            limits,
            steps * plant.inputs());

    double[] missed = Arrays.copyOfRange(wanted, rank, wanted.length);
    MpMatrix unreached = onEnd.rowView(rank, wanted.length);
    Scaling units = staircase.units().states();
    double terms = units.columns(unreached.toMatrix()).norm() * units.inverse().rows(target).norm();
    if (Steering.norm(missed) > Ranks.CANCELLED * terms) {
      return new Attempt(
          steps, Optional.empty(), costate(missed, unreached), 0, steering.bounded());
    }

    Optional<double[]> multipliers =
        withShare && !limits.isUnlimited()
            ? LinearProgramme.multipliers(steering)
            : Optional.empty();
    LeastSquares.Outcome outcome =
        multipliers.filter(steering::isRefutedBy).isPresent()
            ? new LeastSquares.Outcome(Optional.empty(), multipliers)
            : LeastSquares.solve(steering);
    return new Attempt(
        steps,
        outcome.commands(),
        outcome.refutation().flatMap(y -> costate(y, onEnd.rowView(0, rank))),
        multipliers.map(steering::shareBound).orElse(Double.POSITIVE_INFINITY),
        steering.bounded());
  }

  private static Optional<MpMatrix> costate(double[] multipliers, MpMatrix rows) {
    return Optional.of(rows.precision().of(Matrix.row(multipliers)).times(rows));
  }

  /** An unstable mode magnifies the rounding of the costate, which then needs more bits. */
  private OptionalDouble prove(Attempt failed) {
    if (failed.costate.isEmpty()) {
      return OptionalDouble.empty();
    }
    OptionalDouble bound =
        DualProof.shareBound(plant, failed.costate.get(), target, failed.bounded, failed.steps);
    Precision wider = sweep.precision().next();
    if (bound.isPresent()
        || !wider.affords(BackwardSweep.work(staircase, failed.steps), PROOF_BUDGET)) {
      return bound;
    }
    MoveSearch finer =
        new MoveSearch(plant, staircase, BackwardSweep.of(staircase, wider), limits, target);
    return finer.prove(finer.attempt(failed.steps, true));
  }
}
