package org.deadbeat.core.internal.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.deadbeat.core.Design;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.core.internal.linalg.Spectrum;

/** Holds a design's margins and step responses against their bounds, and says what would help. */
record MarginRequirements(Design design, Diagnosis diagnosis) {
  /** The error if the figure misses its bound, nominally or at the worst point of the sweep. */
  Optional<Finding> check(RequiredFigure figure, double bound) {
    Margins margins = design.margins().orElse(null);
    if (margins == null) {
      return error(
          "rounding hides the loop's response, so '" + figure.kind().keyword() + "' has no value",
          diagnosis.slowerFeedback());
    }
    double nominal = margins.figure(figure.kind(), design.plant()).orElseThrow();
    if (!figure.meets(nominal, bound)) {
      return error(
          figure.shortfall(nominal, bound), remedy(figure, nominal, bound, Optional.empty()));
    }
    Margins.Worst worst = margins.worst().get(figure.kind());
    if (worst == null || figure.meets(worst.value(), bound)) {
      return Optional.empty();
    }
    String where =
        VariedLoops.describe(design.problem().variation().orElseThrow().ranges(), worst.point());
    return error(
        "at " + where + ", " + figure.shortfall(worst.value(), bound),
        remedy(figure, worst.value(), bound, Optional.of(worst.point())) + " Or narrow the range.");
  }

  private String remedy(
      RequiredFigure figure, double value, double bound, Optional<List<Double>> point) {
    Problem problem = design.problem();
    if (figure.kind() == Kind.NOISE_GAIN) {
      return diagnosis.quieter();
    }
    boolean ofAStep = figure.kind() == Kind.OVERSHOOT || figure.kind() == Kind.SETTLING;
    if (ofAStep && problem.move().isPresent() && point.isEmpty()) {
      return "On the model this is the move's own response, whatever the goal. Change its distance, its steps or the limits.";
    }
    if (figure.kind() == Kind.OVERSHOOT && problem.move().isPresent()) {
      return "A wrong model strays from the plan: give the move more steps, or quicken the feedback.";
    }
    if (figure.kind() == Kind.OVERSHOOT) {
      return "Damp the loop: 'goal poles' with real poles between 0 and 1, the nearer to 1 the"
          + " calmer.";
    }
    if (figure.kind() == Kind.SETTLING) {
      if (Double.isInfinite(value) && !problem.integral()) {
        return "Add 'integral', which removes a lasting error.";
      }
      if (problem.goal() instanceof Goal.DeadbeatInSteps && point.isEmpty()) {
        return "Give the goal fewer steps.";
      }
      if (design.steps().isPresent()) {
        return point.isPresent()
            ? "A deadbeat loop rings on a wrong model: try 'goal poles', a little off zero."
            : "A deadbeat loop takes its steps: shorten the sample time or the delay.";
      }
      return problem.goal() instanceof Goal.Lq lq
          ? "Quicken the feedback: make R smaller in '" + lq.weighting().name() + "'."
          : "Quicken the feedback: ask for poles nearer to zero.";
    }
    OptionalDouble alone =
        diagnosis.hasObserver()
            ? diagnosis.alone(
                point,
                loop ->
                    point.isPresent() && Spectrum.radius(loop.matrix()) >= 1
                        ? Double.NaN
                        : figure.of(loop, List.of(), () -> problem.tracked().orElseThrow()))
            : OptionalDouble.empty();
    return diagnosis.sturdier(figure.meets(alone.orElse(Double.NaN), bound));
  }

  private static Optional<Finding> error(String message, String remedy) {
    return Optional.of(Finding.of(DiagnosticCode.REQUIREMENT, Subject.REQUIRE, message, remedy));
  }
}
