package org.deadbeat.core.internal.design;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.internal.goal.Goals;
import org.deadbeat.core.internal.loop.LoopRequest;
import org.deadbeat.core.internal.loop.ObserverRegulator;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.plant.Outputs;

/**
 * Checks the statements on observers and signals against each other, and hands them to the loop.
 */
final class LoopStatements {
  private LoopStatements() {}

  static LoopRequest request(Problem problem) {
    Plant plant = problem.plant();
    return new LoopRequest(
        plant,
        Outputs.measured(plant, problem.measured()),
        problem.measured().isEmpty(),
        problem.observerGoal(),
        problem.tracked().map(output -> Outputs.widen(plant, output, Subject.TRACK)),
        Exosystem.of(problem.references(), plant, Subject.TRACK),
        Exosystem.of(problem.rejected(), plant, Subject.INTEGRAL),
        problem.feedforward(),
        problem.measuredDisturbances(),
        problem.goal().heldOutput().map(output -> Outputs.widen(plant, output, Subject.GOAL)));
  }

  /** What the goal's gain is put to work by. */
  static ObserverRegulator regulator(Problem problem, LoopRequest request, Progress progress) {
    boolean restsWholeState = Goals.solver(problem.goal()).hasSteps() && request.held().isEmpty();
    return new ObserverRegulator(request, restsWholeState, problem.move().isPresent(), progress);
  }

  static void check(Problem problem) {
    if (problem.tracked().isPresent() && problem.references().isEmpty()) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.TRACK,
          "the reference has no waveform",
          "Give it a step.");
    }
    if (!problem.rejected().isEmpty() && problem.tracked().isEmpty()) {
      boolean integral = problem.rejected().equals(List.of(new Waveform.Step()));
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.INTEGRAL,
          "'" + (integral ? "integral" : "reject") + "' needs an output to track",
          "Add 'track' with its name.");
    }
    if (problem.observer() != Observer.REDUCED && problem.measured().isEmpty()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.OBSERVER,
          "an observer needs a measured output",
          "Add 'measure' with its name, or remove 'observer'.");
    }
    Set<String> seen = new HashSet<>();
    for (int index = 0; index < problem.feedforward().size(); index++) {
      Feedforward known = problem.feedforward().get(index);
      checkFeedforward(problem.plant(), known, index, seen.add(known.disturbance()));
    }
  }

  private static void checkFeedforward(Plant plant, Feedforward known, int index, boolean first) {
    String name = "'" + known.disturbance() + "'";
    if (!plant.disturbances().contains(known.disturbance())) {
      throw refusal(
          DiagnosticCode.UNRESOLVED,
          index,
          "the plant has no disturbance " + name,
          "Declare it, with its column of G.");
    }
    if (!first) {
      throw refusal(
          DiagnosticCode.DUPLICATE,
          index,
          name + " is fed forward twice",
          "List its waveforms together.");
    }
    if (known instanceof Feedforward.Measured measured && measured.waveforms().isEmpty()) {
      throw refusal(DiagnosticCode.INVALID, index, name + " has no waveform", "Give it a step.");
    }
    if (known instanceof Feedforward.Constant constant && !Double.isFinite(constant.value())) {
      throw refusal(DiagnosticCode.NOT_FINITE, index, name + " is NaN or infinite", "");
    }
  }

  private static DesignException refusal(
      DiagnosticCode code, int index, String message, String remedy) {
    return new DesignException(
        List.of(Finding.of(code, Subject.FEEDFORWARD, message, remedy).at(index)));
  }
}
