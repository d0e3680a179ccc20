package org.deadbeat.core.internal.deadbeat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.text.Figures;

/** State deadbeat control of a plant: the default methods, and what every method reports. */
public final class StateDeadbeat {
  /** The largest order at which a failed design is repeated in double-double. */
  private static final int LARGEST_RETRY = 1000;

  /** A computed mode below this may be one of a short chain at zero, scattered by rounding. */
  private static final double CLEARLY_NOT_ZERO = 0.01;

  private static final Finding TEMPERED =
      Finding.of(
          DiagnosticCode.WIDE_UNITS,
          Subject.GOAL,
          "the plant's units lie so far apart that the least norm would hang on rounding",
          "The gain takes the fewest steps, and is least in units drawn closer together.");

  private StateDeadbeat() {}

  /** The best minimum-time gain, with a retry in more precision and one with cautious ranks. */
  public static StateFeedback solve(Plant plant, Objective objective) {
    return DelayedDeadbeat.solve(plant)
        .orElseGet(() -> solve(plant, controllable(plant), objective));
  }

  /**
   * The plant's staircase.
   *
   * @throws DesignException {@code not-controllable}, naming a mode, if some state cannot be zeroed
   */
  public static Staircase controllable(Plant plant) {
    Staircase staircase = Plants.staircase(plant);
    if (staircase.isControllable()) {
      return staircase;
    }
    // Magnified rounding can make a chain of modes at zero look like small modes that are not.
    return cautious(staircase)
        .filter(Staircase::isControllable)
        .orElseThrow(() -> notControllable(plant, staircase));
  }

  /** A minimum-time gain from any method, with its steps, weight, freedom and rank margins. */
  public static StateFeedback describe(Staircase staircase, Matrix gain) {
    return StateFeedback.deadbeat(gain, staircase.steps())
        .withIndices(staircase.indices())
        .withDetails(List.of(familyDimension(Family.dimension(staircase))))
        .withDetails(OptimalWeight.details(staircase, gain))
        .withMargins(pivots(staircase))
        .withFindings(closeRanks(staircase, Subject.GOAL));
  }

  static List<Detail> pivots(Staircase staircase) {
    return List.of(
        new Detail.Scalar(
            "smallestPivotKept",
            "the weakest coupling that was counted, relative to the balanced plant",
            staircase.smallestKept()),
        new Detail.Scalar(
            "largestPivotDropped",
            "the strongest coupling that was taken for rounding",
            staircase.largestDropped()));
  }

  static Detail bits(Precision precision, String key, String name) {
    return new Detail.Count(
        key + "Precision", "the bits in which " + name + " was computed", precision.bits());
  }

  public static Detail familyDimension(long dimension) {
    return new Detail.Count(
        "familyDimension", "the free parameters among the minimum-time gains", dimension);
  }

  /** A warning if a rank of the staircase could have gone the other way. */
  public static List<Finding> closeRanks(Staircase staircase, Subject subject) {
    double dropped = staircase.largestDropped();
    String decision;
    if (dropped > Ranks.tolerance(staircase.order()) / 4) {
      decision = Figures.of(dropped, 2) + " of the plant's norm was taken for zero";
    } else if (staircase.smallestKept() < Ranks.CLOSE) {
      decision = Figures.of(staircase.smallestKept(), 2) + " of the plant's norm was counted";
    } else {
      return List.of();
    }
    return List.of(
        Finding.of(
            DiagnosticCode.CLOSE_RANK,
            subject,
            "a rank decision was close: a coupling of " + decision,
            "The step count hangs on the last digits of the model. If that coupling is not"
                + " physical, make it exactly zero; if it is, try a longer sample time."));
  }

  /** How near a gain is to the exact one, for the certificate. */
  public static List<Detail> accuracy(MinimumTime solution, String key, String name) {
    List<Detail> margins = new ArrayList<>();
    margins.add(bits(solution.precision(), key, name));
    solution
        .error()
        .ifPresent(
            error ->
                margins.add(
                    new Detail.Scalar(
                        key + "Error",
                        "the estimated distance of " + name + " from the exact one, relative",
                        error)));
    return margins;
  }

  private static StateFeedback solve(Plant plant, Staircase staircase, Objective objective) {
    MinimumTime solution = MinimumTime.of(staircase, objective);
    return describe(staircase, solution.gain())
        .withMargins(accuracy(solution, "gain", "the gain"))
        .withFindings(solution.tempered() ? List.of(TEMPERED) : List.of())
        .withRetry(
            stable -> next(plant, staircase, stable).map(next -> solve(plant, next, objective)));
  }

  private static Optional<Staircase> next(Plant plant, Staircase last, boolean stable) {
    Optional<Staircase> next;
    if (last.precision().equals(Precision.DOUBLE) && plant.order() <= LARGEST_RETRY) {
      double tolerance = Math.max(Ranks.tolerance(plant.order()), last.largestDropped());
      next = Optional.of(last.rejudged(Precision.DOUBLE_DOUBLE, tolerance));
    } else {
      next = stable ? Optional.empty() : cautious(last);
    }
    if (next.filter(Staircase::isControllable).isEmpty()) {
      requireEachModeMoved(plant);
    }
    if (next.isPresent() && !next.get().isControllable()) {
      throw barelyControllable(plant, next.get());
    }
    return next;
  }

  /** The staircase in which every close rank decision goes the other way, if there was one. */
  private static Optional<Staircase> cautious(Staircase staircase) {
    return staircase.smallestKept() < Ranks.CLOSE
        ? Optional.of(staircase.rejudged(staircase.precision(), Ranks.CLOSE))
        : Optional.empty();
  }

  private static DesignException notControllable(Plant plant, Staircase staircase) {
    List<Complex> modes = Modes.stuck(staircase);
    long others = modes.stream().filter(mode -> mode.imag() >= 0).count() - 1;
    return notControllable(
        plant,
        modes.get(0),
        Modes.describeStuck(staircase, modes.get(0), plant.states())
            + (others > 0 ? ", nor " + Figures.count(others, "other mode") : ""));
  }

  private static DesignException notControllable(Plant plant, Complex mode, String words) {
    String remedy =
        mode.abs() < 1 - Ranks.CLOSE
            ? "It decays by itself, so 'goal lq' or 'goal output deadbeat' may still serve."
            : "It does not decay, so no controller can hold it. Check B, or add an input for it.";
    if (plant.isContinuous()) {
      remedy += " A sample time that is a multiple of half an oscillation's period also does this.";
    }
    return new DesignException(
        DiagnosticCode.NOT_CONTROLLABLE, Subject.GOAL, "no input moves " + words, remedy);
  }

  /** Blames a failure on a mode that the staircase took for reachable, if there is one. */
  private static void requireEachModeMoved(Plant plant) {
    Optional<Spectrum.Mode> unmoved =
        Modes.unmoved(Plants.pair(plant), mode -> mode.abs() > CLEARLY_NOT_ZERO);
    if (unmoved.isPresent()) {
      Complex mode = unmoved.get().value();
      throw notControllable(
          plant, mode, Modes.describe(mode, unmoved.get().directions(), plant.states()));
    }
  }

  private static DesignException barelyControllable(Plant plant, Staircase staircase) {
    if (staircase.largestDropped() <= Ranks.tolerance(plant.order())) {
      return notControllable(plant, staircase);
    }
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.GOAL,
        "the inputs barely move "
            + Modes.describeStuck(staircase, Modes.stuck(staircase).get(0), plant.states())
            + " (by "
            + Figures.of(staircase.largestDropped(), 2)
            + " of the plant's norm), and no deadbeat gain survives rounding",
        "Try a longer sample time, or a goal that can leave the mode alone: 'goal lq' or 'goal"
            + " output deadbeat'.");
  }
}
