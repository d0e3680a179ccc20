package org.deadbeat.core.internal.ranges;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.internal.certificate.Loop;

/**
 * Proves a controller's code around every plant of a variation.
 *
 * @param loops gives the loop at a point as the sweep has it, to confirm a point that fails
 * @param rounded whether to try to cover the code's rounding too
 * @param budget in multiplications
 */
public record RangeProver(
    Variation variation,
    Realisation code,
    Function<List<Double>, Loop> loops,
    boolean rounded,
    double budget) {

  /** Some seconds of work. */
  public static final double FULL_BUDGET = 2e9;

  /** Whether every pole lies strictly inside the radius. */
  public RangeOutcome inside(double radius, Progress progress) {
    String stage = "proving the ranges";
    progress.report(stage, 0);
    try {
      VariedFamily family = new VariedFamily(variation, code, loops);
      // A schedule has a box for each cell to begin with.
      int cells = Math.min(4, 1 + family.boxes().size() / 8);
      if (family.cost() < budget / 100) {
        family.check();
      } else {
        throw new EnclosureException("the loop has too many states");
      }
      return new Subdivision(family, radius, rounded, budget * cells)
          .search(done -> progress.report(stage, Math.min(1, done)));
    } catch (EnclosureException failure) {
      return new RangeOutcome.Undecided(failure.reason(), Optional.empty());
    } catch (DesignException noPlant) {
      return new RangeOutcome.Undecided(noPlant.findings().get(0).message(), Optional.empty());
    }
  }
}
