package org.deadbeat.core.internal.goal;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;

/** What every goal asks of a plant: that the modes which no input moves decay by themselves. */
final class Stabilizable {
  /** How a goal fails on a plant whose unreachable mode went unnoticed. */
  private static final Set<DiagnosticCode> SYMPTOMS =
      Set.of(
          DiagnosticCode.ILL_CONDITIONED,
          DiagnosticCode.UNSTABLE,
          DiagnosticCode.NO_OUTPUT_DEADBEAT,
          DiagnosticCode.NO_LQ_SOLUTION);

  private Stabilizable() {}

  /**
   * The plant's staircase.
   *
   * @throws DesignException {@code not-stabilizable}, naming the mode
   */
  static Staircase staircase(Plant plant) {
    Staircase staircase = Plants.staircase(plant);
    List<Complex> lasting = new Circle(Modes.stuck(staircase), 1).notInside();
    if (!lasting.isEmpty()) {
      throw refusal(Modes.describeStuck(staircase, lasting.get(0), plant.states()));
    }
    return staircase;
  }

  /** Runs a goal, and if it or its certificate fails, looks for an unreachable mode to blame. */
  static StateFeedback orBlamingThePlant(Plant plant, Supplier<StateFeedback> goal) {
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
      if (SYMPTOMS.stream().anyMatch(failure::is)) {
        testEachMode(plant);
      }
      throw failure;
    }
  }

  private static void testEachMode(Plant plant) {
    Optional<Spectrum.Mode> mode =
        Modes.unmoved(Plants.pair(plant), value -> value.abs() >= 1 - Ranks.CLOSE);
    if (mode.isPresent()) {
      throw refusal(Modes.describe(mode.get().value(), mode.get().directions(), plant.states()));
    }
  }

  private static DesignException refusal(String mode) {
    return new DesignException(
        DiagnosticCode.NOT_STABILIZABLE,
        Subject.GOAL,
        "no input moves " + mode + ", and it does not decay",
        "No controller can hold this plant. Check B, or add an input for those states.");
  }
}
