package org.deadbeat.core.internal.design;

import java.util.List;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Move;
import org.deadbeat.core.Output;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.internal.goal.Goals;
import org.deadbeat.core.text.Figures;

/** Checks a move, and a goal with memory, against the other statements. */
final class ActuatorStatements {
  private ActuatorStatements() {}

  static void check(Problem problem) {
    problem.move().ifPresent(move -> checkMove(problem, move));
    if (Goals.solver(problem.goal()).hasMemory()) {
      checkWithoutGain(problem);
    }
  }

  private static void checkWithoutGain(Problem problem) {
    String lacks = "goal " + problem.goal().keyword() + " has no gain K ";
    if (!(problem.arithmetic() instanceof Arithmetic.Floating)) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.ARITHMETIC,
          lacks + "for 'exact' to give as fractions",
          "Leave out 'exact', or use 'goal deadbeat'.");
    }
    for (int i = 0; i < problem.requirements().size(); i++) {
      if (problem.requirements().get(i).kind() == Requirement.Kind.GAIN) {
        String remedy = "Use 'require noise gain', which bounds the whole controller.";
        throw new DesignException(
            List.of(
                Finding.of(DiagnosticCode.UNSUPPORTED, Subject.REQUIRE, lacks + "to bound", remedy)
                    .at(i)));
      }
    }
  }

  private static void checkMove(Problem problem, Move move) {
    require(
        problem.tracked().isPresent(),
        DiagnosticCode.UNSUPPORTED,
        "'move' needs an output to track",
        "Add 'track' with its name.");
    require(
        problem.references().equals(List.of(new Waveform.Step())),
        DiagnosticCode.UNSUPPORTED,
        "a move delays each change of the reference, so the output would lag behind a ramp or a sine",
        "Track steps alone, or remove 'move'. 'goal deadbeat in N steps' follows any of them with"
            + " little effort; 'reject' and 'feedforward' go with a move.");
    Output tracked = problem.tracked().orElseThrow();
    List<Double> distances = move.distances();
    require(
        distances.size() == tracked.size(),
        DiagnosticCode.DIMENSION,
        "the move has "
            + Figures.count(distances.size(), "distance")
            + ", but '"
            + tracked.name()
            + "' has "
            + Figures.count(tracked.size(), "row"),
        "Give one for each row, such as 'move [1, 0.5]' for two.");
    require(
        distances.stream().allMatch(Double::isFinite),
        DiagnosticCode.NOT_FINITE,
        "the move is NaN or infinite",
        "");
    require(
        distances.stream().allMatch(distance -> distance != 0),
        DiagnosticCode.INVALID,
        "a move of zero has no plan",
        "Give each row the largest step that it is to take.");
    require(
        move.steps().orElse(1) > 0,
        DiagnosticCode.TOO_FEW_STEPS,
        "a move takes one step at least",
        "Leave the steps out to have the fewest.");
  }

  private static void require(boolean holds, DiagnosticCode code, String message, String remedy) {
    if (!holds) {
      throw new DesignException(code, Subject.MOVE, message, remedy);
    }
  }
}
