package org.deadbeat.core.internal.goal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.design.Feedback;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.internal.system.Units;

/** What every goal asks of a plant: that the modes which no input moves decay by themselves. */
public final class Stabilizable {
  /** How a goal fails on a plant whose unreachable mode went unnoticed. */
  private static final Set<String> SYMPTOMS =
      Set.of("ill-conditioned", "unstable", "no-output-deadbeat", "no-lq-solution");

  /** An input's effect on a mode is none if its terms cancel to this part of their size. */
  private static final double CANCELLED = 1e-12;

  private Stabilizable() {}

  /**
   * The plant's staircase.
   *
   * @throws DesignException {@code not-stabilizable}, naming the mode
   */
  static Staircase staircase(Plant plant) {
    Staircase staircase = Staircase.of(StateSpace.of(plant));
    List<Complex> lasting = new Circle(Modes.stuck(staircase), 1).notInside();
    if (!lasting.isEmpty()) {
      throw refusal(Modes.describeStuck(staircase, lasting.get(0), plant.states()));
    }
    return staircase;
  }

  /**
   * Runs a goal, and if it or its certificate fails, looks for an unreachable mode to blame. A long
   * staircase can magnify rounding into a coupling; Hautus's test of each mode cannot, but costs a
   * Schur form.
   */
  public static Feedback orBlamingThePlant(Plant plant, Supplier<Feedback> goal) {
    try {
      return goal.get()
          .withRetry(
              stable -> {
                if (!stable) {
                  testEachMode(plant);
                }
                return Optional.empty();
              });
    } catch (DesignException failure) {
      if (SYMPTOMS.contains(failure.code())) {
        testEachMode(plant);
      }
      throw failure;
    }
  }

  private static void testEachMode(Plant plant) {
    for (Spectrum.Mode mode :
        Spectrum.modes(plant.a().transpose(), value -> value.abs() >= 1 - Ranks.CLOSE)) {
      Matrix left = mode.directions().transpose();
      Matrix terms = left.abs().times(plant.b().abs());
      Matrix excess = left.times(plant.b()).abs().minus(terms.times(CANCELLED));
      if (Arrays.stream(excess.toRowMajor()).allMatch(entry -> entry <= 0)) {
        Matrix balanced = Units.balancing(StateSpace.of(plant)).states().rows(mode.directions());
        throw refusal(Modes.describe(mode.value(), balanced, plant.states()));
      }
    }
  }

  private static DesignException refusal(String mode) {
    return new DesignException(
        "not-stabilizable",
        Subject.GOAL,
        "no input moves " + mode + ", and it does not decay",
        "No controller can hold this plant. Check B, or add an input for those states.");
  }
}
