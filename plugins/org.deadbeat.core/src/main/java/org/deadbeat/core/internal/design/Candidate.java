package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.certificate.Claim;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.certificate.Proof;
import org.deadbeat.core.internal.certificate.Prover;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.loop.Regulator;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.deadbeat.core.text.Figures;

/**
 * A controller, and what the certificate made of it.
 *
 * @param feedback absent where the controller has no separate state feedback
 * @param regulator the controller
 * @param loop the controller around the plant
 * @param verdict the proof, or why there is none
 */
record Candidate(
    Optional<StateFeedback> feedback, Regulator regulator, Loop loop, Prover.Verdict verdict) {

  static Candidate judge(
      Problem problem,
      Output measured,
      Optional<StateFeedback> feedback,
      Regulator regulator,
      Progress progress) {
    ControlLaw law = regulator.law().apply(Regulator.precisionFor(problem.plant().order()));
    Controller controller = StateSpaceLaw.of(law).controller(problem.precision());
    Loop loop = new Loop(Plants.pair(problem.plant()), measured, controller, law.remembered());
    if (!Stream.of(controller.br(), controller.dr(), controller.e()).allMatch(Matrix::isFinite)) {
      throw overflow();
    }
    Optional<Matrix> settled =
        feedback
            .flatMap(StateFeedback::settled)
            .map(rows -> rows.beside(Matrix.zeros(rows.rows(), controller.order())));
    boolean anyState = problem.measured().isPresent() || law.remembered() == 0;
    Claim claim =
        new Claim(
            regulator.addsNoPoles() ? feedback.map(StateFeedback::radius).orElse(1.0) : 1,
            regulator.steps(),
            settled,
            anyState ? Optional.empty() : Optional.of(loop.consistentStates()));
    return new Candidate(feedback, regulator, loop, Prover.prove(loop, claim, progress));
  }

  static DesignException overflow() {
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.GOAL,
        "the controller's numbers are too large for doubles",
        "Try a longer sample time, units nearer to one, or another goal.");
  }

  boolean isStable() {
    return verdict.proof().isPresent();
  }

  boolean isAtRest() {
    return verdict.proof().filter(Proof::isAtRest).isPresent();
  }

  /** The proof. No proof, no controller: without one this throws {@code ill-conditioned}. */
  Proof proof() {
    return verdict.proof().orElseThrow(this::illConditioned);
  }

  /** A warning if the loop is stable, but far from at rest after its steps. */
  List<Finding> restlessness() {
    if (proof().isAtRestInOwnUnits()) {
      return List.of();
    }
    String remedy =
        isAtRest()
            ? "In balanced units that is "
                + Figures.of(proof().unsettled(), 2)
                + ": its states differ hugely in size. If their units do not explain that, try a"
                + " longer sample time."
            : "It magnifies the last bits of its numbers, and will magnify model errors far more. "
                + advice();
    return List.of(
        Finding.of(
            DiagnosticCode.NOT_AT_REST,
            Subject.GOAL,
            "the loop is stable, but rounding leaves up to "
                + Figures.of(proof().residual().orElseThrow(), 2)
                + " times the initial state after its "
                + Figures.count(regulator.steps().orElseThrow(), "step"),
            remedy));
  }

  private DesignException illConditioned() {
    double radius = feedback.map(StateFeedback::radius).orElse(1.0);
    String inside = "every pole inside " + Figures.of(radius);
    String outcome;
    if (verdict.refuted()) {
      outcome = radius == 1 ? "the loop is unstable" : "the loop does not have " + inside;
    } else {
      outcome =
          "the loop could not be proved "
              + (radius == 1 ? "stable" : "to have " + inside)
              + ", even in "
              + verdict.precision()
              + " bits";
    }
    Controller controller = loop.controller();
    double largest = controller.c().beside(controller.d()).maxAbs();
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.GOAL,
        "with its gains (up to " + Figures.of(largest, 2) + ") rounded to doubles, " + outcome,
        advice());
  }

  private String advice() {
    return regulator.steps().isPresent()
        ? "Try a longer sample time, or another goal: 'goal lq' asks less of the plant."
        : "Try a longer sample time, or ask less: poles nearer to the plant's own, or 'goal lq'"
            + " with more weight on the inputs.";
  }
}
