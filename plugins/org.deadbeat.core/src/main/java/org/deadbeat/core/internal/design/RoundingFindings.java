package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.certificate.Proof;
import org.deadbeat.core.internal.certificate.Prover;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Ports;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.deadbeat.core.internal.roundoff.Realiser;
import org.deadbeat.core.text.Figures;

/** Says what rounding does to a candidate, and whether its observer or its feedback is at fault. */
final class RoundingFindings {
  /** A part of the controller, with its largest gain and what to do about it. */
  private record Fault(Subject subject, String part, double gain, String advice) {
    String gains() {
      return "the " + part + "'s gains (up to " + Figures.of(gain, 2) + ")";
    }
  }

  private final Problem problem;
  private final Candidate candidate;
  private final String numbers;

  RoundingFindings(Problem problem, Candidate candidate) {
    this.problem = problem;
    this.candidate = candidate;
    numbers = problem.precision().typeName() + "s";
  }

  static DesignException overflow(FloatFormat format) {
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.GOAL,
        "the controller's numbers are too large for " + format.typeName() + "s",
        "Try a longer sample time, units nearer to one, or another goal.");
  }

  /** No proof, no controller. */
  DesignException unproved() {
    Prover.Verdict verdict = candidate.verdict();
    double radius = candidate.feedback().map(StateFeedback::radius).orElse(1.0);
    String inside = "every pole inside " + Figures.of(radius);
    if (verdict.refuted()) {
      return refusal(radius == 1 ? "the loop is unstable" : "the loop does not have " + inside);
    }
    return refusal(
        "the loop could not be proved "
            + (radius == 1 ? "stable" : "to have " + inside)
            + ", even in "
            + verdict.precision()
            + " bits");
  }

  /** A warning if the loop is stable, but far from at rest after its steps. */
  Optional<Finding> notAtRest() {
    Proof proof = candidate.proof();
    // Floats leave 1e-7 of each term, which ordinary units alone can lift above the threshold.
    if (problem.precision() == FloatFormat.SINGLE ? proof.isAtRest() : proof.isAtRestInOwnUnits()) {
      return Optional.empty();
    }
    String remedy =
        proof.isAtRest()
            ? "In balanced units that is "
                + Figures.of(proof.unsettled(), 2)
                + ": its states differ hugely in size. If their units do not explain that, try a"
                + " longer sample time."
            : "It magnifies the last bits of its numbers, and will magnify model errors far more. "
                + fault().advice();
    return Optional.of(
        Finding.of(
            DiagnosticCode.NOT_AT_REST,
            Subject.GOAL,
            "the loop is stable, but rounding leaves up to "
                + Figures.of(proof.residual().orElseThrow(), 2)
                + " times the initial state after its "
                + Figures.count(candidate.regulator().steps().orElseThrow(), "step"),
            remedy));
  }

  /**
   * The outcome of the trial run, if there was one.
   *
   * @throws DesignException if it diverged
   */
  Optional<Finding> trial(Realiser.Choice choice) {
    if (choice.leftover().isEmpty()) {
      return Optional.empty();
    }
    double leftover = choice.leftover().get();
    if (Double.isInfinite(leftover)) {
      throw refusal("the generated code diverges, as it magnifies its own rounding");
    }
    String left =
        Figures.bound(leftover)
            + (problem.tracked().isPresent() ? " of the reference" : " of the initial state");
    if (leftover > Realiser.TOLERABLE) {
      Fault fault = fault();
      String message = "with " + fault.gains() + ", rounding to " + numbers + " leaves " + left;
      return Optional.of(
          Finding.of(DiagnosticCode.ROUNDOFF, fault.subject(), message, fault.advice()));
    }
    String proved =
        choice
            .bound()
            .map(
                bound ->
                    "the error that rounding to "
                        + numbers
                        + " leaves is proved only below "
                        + Figures.bound(bound.trackingError().orElseThrow()))
            .orElse("the code is not proved stable with its rounding to " + numbers);
    return Optional.of(
        Finding.note(
            DiagnosticCode.ROUNDOFF.id(),
            Subject.GOAL,
            proved + "; a trial run " + (leftover == 0 ? "did not diverge" : "left " + left),
            "The loop is too large, too slow or too delicate for a sharper proof."));
  }

  private DesignException refusal(String outcome) {
    Fault fault = fault();
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        fault.subject(),
        "with " + fault.gains() + " rounded to " + numbers + ", " + outcome,
        fault.advice());
  }

  private Fault fault() {
    String wider = problem.precision() == FloatFormat.SINGLE ? "'precision double', " : "";
    Optional<Matrix> gain = candidate.feedback().map(StateFeedback::gain);
    Controller controller = candidate.law().controller(FloatFormat.DOUBLE);
    boolean observes = controller.order() > candidate.law().source().remembered();
    if (gain.isPresent() && !(observes && isSoundAlone(gain.get()))) {
      return new Fault(
          Subject.GOAL, "feedback", gain.get().maxAbs(), "Try " + wider + gentlerGoal());
    }
    double largest = Math.max(controller.b().maxAbs(), controller.d().maxAbs());
    String advice =
        (gain.isPresent() ? "The feedback alone is sound. Try " : "Try ")
            + wider
            + "a longer sample time, another sensor, or a slower observer: 'observer kalman', or"
            + " more noise in its R.";
    boolean stated = problem.measured().isPresent() || !problem.integral();
    return new Fault(stated ? Subject.OBSERVER : Subject.INTEGRAL, "observer", largest, advice);
  }

  private String gentlerGoal() {
    if (problem.goal() instanceof Goal.Lq) {
      return "a longer sample time, or more weight on the inputs.";
    }
    return candidate.regulator().steps().isPresent()
        ? "a longer sample time, or another goal: 'goal lq' asks less of the plant."
        : "a longer sample time, or ask less: poles nearer to the plant's own, or 'goal lq'.";
  }

  /** Whether the state feedback bears its rounding when it is given the whole state. */
  private boolean isSoundAlone(Matrix gain) {
    Plant plant = problem.plant();

    ControlLaw law =
        new ControlLaw(
            Precision.DOUBLE, new Ports(plant.states(), List.of(), List.of(), plant.inputs()));
    law.command(law.readings().through(gain.negate()));
    Output state = Output.of("", plant, Matrix.identity(plant.order()));
    return new Realiser(Plants.pair(plant), state, Optional.empty(), problem.precision())
        .isSound(StateSpaceLaw.of(law));
  }
}
