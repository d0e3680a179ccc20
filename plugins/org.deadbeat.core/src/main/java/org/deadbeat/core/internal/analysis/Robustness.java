package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Variation;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.margins.LoopAnalysis;
import org.deadbeat.core.internal.plant.Outputs;

/**
 * The margins of a design, and the notes on its loop.
 *
 * @param margins absent for a large plant of which none is required, and where rounding hides them
 */
public record Robustness(Optional<Margins> margins, List<Finding> notes) {
  private static final int MOST_STATES = 100;

  /** The steps times the inputs of a feedback with memory, which adds that many states. */
  private static final int MOST_COMMANDS = 200;

  /**
   * Analyses a proved loop.
   *
   * @param shaping the effects of a move's filter, as {@link LoopAnalysis#steps} takes them
   */
  public static Robustness of(
      Diagnosis diagnosis,
      Loop loop,
      List<Matrix> shaping,
      Certificate certificate,
      Optional<Variation> stableOver,
      Progress progress) {
    Problem problem = diagnosis.problem();
    List<RequiredFigure> required = new ArrayList<>();
    for (Requirement requirement : problem.requirements()) {
      RequiredFigure.of(requirement, problem.plant()).ifPresent(required::add);
    }
    List<Finding> notes = new ArrayList<>();
    Optional<Margins> margins = Optional.empty();
    if (isSmall(problem) || !required.isEmpty()) {
      progress.report("finding the margins", 0);
      margins = nominal(problem, loop, shaping, !required.isEmpty());
      if (margins.isPresent()) {
        LoopNotes.fragile(margins.get(), diagnosis).ifPresent(notes::add);
      }
      LoopNotes.unstableController(loop).ifPresent(notes::add);
    }
    LoopNotes.slowMode(problem.plant(), loop, certificate).ifPresent(notes::add);
    if (margins.isPresent() && stableOver.isPresent()) {
      margins =
          Optional.of(
              withWorst(
                  margins.get(), problem, stableOver.get(), loop, shaping, required, progress));
    }
    return new Robustness(margins, notes);
  }

  private static boolean isSmall(Problem problem) {
    int steps = problem.goal() instanceof Goal.DeadbeatInSteps goal ? goal.steps() : 0;
    return problem.plant().order() <= MOST_STATES
        && steps * problem.plant().inputCount() <= MOST_COMMANDS;
  }

  private static Optional<Margins> nominal(
      Problem problem, Loop loop, List<Matrix> shaping, boolean required) {
    Optional<Output> tracked =
        problem.tracked().map(output -> Outputs.widen(problem.plant(), output, Subject.TRACK));
    double budget = required ? RequiredFigure.BUDGET : LoopAnalysis.USUAL_BUDGET;
    try {
      return Optional.of(new LoopAnalysis(loop, budget).all(tracked, shaping));
    } catch (ArithmeticException hidden) {
      // The design stands on its certificate. A requirement on the margins will fail.
      return Optional.empty();
    }
  }

  private static Margins withWorst(
      Margins nominal,
      Problem problem,
      Variation variation,
      Loop loop,
      List<Matrix> shaping,
      List<RequiredFigure> required,
      Progress progress) {
    VariedLoops loops = new VariedLoops(variation, loop);
    Map<Requirement.Kind, Margins.Worst> worst = new EnumMap<>(Requirement.Kind.class);
    for (RequiredFigure figure : required) {
      if (!worst.containsKey(figure.kind())) {
        VariedLoops.Found found =
            loops.largest(
                point ->
                    figure.badness(
                        figure.of(
                            loops.at(point),
                            shaping,
                            () -> loops.tracked(point, problem.tracked().orElseThrow()))),
                progress);
        worst.put(figure.kind(), new Margins.Worst(figure.badness(found.value()), found.point()));
      }
    }
    return new Margins(
        nominal.inputs(),
        nominal.sensitivity(),
        nominal.noiseGain(),
        nominal.references(),
        worst,
        nominal.response());
  }
}
