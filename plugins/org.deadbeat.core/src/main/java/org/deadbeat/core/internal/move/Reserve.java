package org.deadbeat.core.internal.move;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.text.Figures;

/**
 * Chooses the part of the limits that a plan leaves to the feedback: none, unless rounding would
 * then spoil the move. The steps stay as they are.
 *
 * @param name of the row that is moved
 */
record Reserve(
    Rehearsal rehearsal, FloatFormat format, String name, int row, double distance, int steps) {
  /** The first reserve in roundings, the factor to each next, and the most. */
  private static final double LEAST = 256;

  private static final double GROWTH = 16;
  private static final double MOST = 0.02;

  /** Errors, as parts of the move, that are worth telling and that mean a lost plant. */
  private static final double TOLERABLE = 1e-3;

  private static final double LOST = 1;

  /** A step this much larger than the move stands for any small error of the model. */
  private static final double OVERDRIVE = 1e-3;

  private static final String REMEDY =
      "Plan a larger move than the machine makes, or allow more steps with 'in N steps': either leaves the feedback room.";

  /**
   * The reserve that does best.
   *
   * @param codes gives the code for a reserve, if the steps allow so much
   * @param findings takes what is still wrong with it
   * @throws DesignException if rounding loses the plant all the same
   */
  double choose(DoubleFunction<Optional<Realisation>> codes, List<Finding> findings) {
    double chosen = 0;
    Realisation code = codes.apply(0).orElseThrow();
    double miss = rehearsal.miss(code, row, distance, steps, true);
    double enough =
        10 * Math.max(LEAST * format.epsilon(), rehearsal.miss(code, row, distance, steps, false));
    enough = Math.min(TOLERABLE, Math.max(enough, 1e-9));
    for (double reserve = LEAST * format.epsilon();
        miss > enough && reserve <= MOST;
        reserve *= GROWTH) {
      Optional<Realisation> other = codes.apply(reserve);
      if (other.isEmpty()) {
        break;
      }
      double otherMiss = rehearsal.miss(other.get(), row, distance, steps, true);
      if (otherMiss < miss / 2) {
        chosen = reserve;
        code = other.get();
        miss = otherMiss;
      }
    }
    judge(code, miss).ifPresent(findings::add);
    return chosen;
  }

  private Optional<Finding> judge(Realisation code, double miss) {
    String rounding = "at the limits, rounding to " + format.typeName() + "s ";
    String remedy =
        REMEDY
            + " A gentler goal"
            + (format == FloatFormat.SINGLE ? ", or 'precision double'," : "")
            + " needs less.";
    if (miss >= LOST) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.MOVE,
          rounding + "loses the plant in the move of '" + name + "'",
          remedy);
    }
    if (miss > TOLERABLE) {
      String message =
          rounding
              + "makes the move of '"
              + name
              + "' miss by "
              + Figures.of(miss, 2)
              + " of itself";
      return Optional.of(Finding.of(DiagnosticCode.ROUNDOFF, Subject.MOVE, message, remedy));
    }
    double larger = rehearsal.miss(code, row, (1 + OVERDRIVE) * distance, steps, true);
    if (larger < 100 * OVERDRIVE) {
      return Optional.empty();
    }
    String outcome =
        larger < LOST ? "misses by " + Figures.of(100 * larger, 2) + " percent" : "loses the plant";
    return Optional.of(
        Finding.of(
            DiagnosticCode.NO_RESERVE,
            Subject.MOVE,
            "the move of '"
                + name
                + "' leaves the feedback no room: a step only "
                + Figures.of(100 * OVERDRIVE)
                + " percent larger "
                + outcome,
            "A slightly wrong model, or noise, will do the same. " + REMEDY));
  }
}
