package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.stream.Collectors;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.internal.goal.Goals;

/** Checks that the statements of a problem go together, before any work is done. */
final class Compatibility {
  private Compatibility() {}

  static void check(Problem problem) {
    Goal goal = problem.goal();
    if (!goal.methods().contains(problem.method())) {
      String fitting =
          goal.methods().stream().map(Method::keyword).collect(Collectors.joining("' or '"));
      throw unsupported(
          Subject.METHOD,
          "goal " + goal.keyword() + " has no method '" + problem.method().keyword() + "'",
          "Use method '" + fitting + "'.");
    }
    LoopStatements.check(problem);
    if (problem.observer() == Observer.POLYNOMIAL) {
      checkPolynomial(problem);
    }
    if (problem.arithmetic() instanceof Arithmetic.Modulo) {
      checkModulo(problem);
    }
    List<Requirement> requirements = problem.requirements();
    for (int i = 0; i < requirements.size(); i++) {
      checkRequirement(problem, requirements.get(i), i);
    }
  }

  private static void checkPolynomial(Problem problem) {
    if (!Goals.solver(problem.goal()).admitsPolynomialCompensator()) {
      throw unsupported(
          Subject.OBSERVER,
          "'observer polynomial' designs the whole controller, for 'goal deadbeat' only",
          "Use 'observer reduced' or 'observer full' with goal " + problem.goal().keyword() + ".");
    }
    boolean floating = !(problem.arithmetic() instanceof Arithmetic.Modulo);
    if (floating && !List.of(Method.ORTHOGONAL, Method.POLYNOMIAL).contains(problem.method())) {
      throw unsupported(
          Subject.METHOD,
          "'observer polynomial' computes no state feedback for a method to find",
          "Remove 'method', or use 'observer reduced'.");
    }
  }

  private static void checkModulo(Problem problem) {
    refuseModulo(problem.measured().isPresent(), Subject.MEASURE, "measure");
    refuseModulo(problem.tracked().isPresent(), Subject.TRACK, "track");
    refuseModulo(!problem.observerGoal().equals(Observer.REDUCED), Subject.OBSERVER, "observer");
    refuseModulo(!problem.feedforward().isEmpty(), Subject.FEEDFORWARD, "feedforward");
    refuseModulo(problem.variation().isPresent(), Subject.VARY, "vary");
    refuseModulo(problem.perturbation().isPresent(), Subject.PERTURB, "perturb");
  }

  private static void refuseModulo(boolean present, Subject subject, String statement) {
    if (present) {
      throw unsupported(
          subject,
          "a design modulo a prime has a gain but no controller, so '"
              + statement
              + "' cannot apply",
          "Use 'exact' without 'modulo', or remove '" + statement + "'.");
    }
  }

  private static void checkRequirement(Problem problem, Requirement requirement, int index) {
    Goal goal = problem.goal();

    DiagnosticCode code = DiagnosticCode.UNSUPPORTED;
    String message;
    String remedy;
    if (requirement.kind() == Requirement.Kind.STEPS && Goals.solver(goal).hasSteps()) {
      if (problem.observerGoal().isDeadbeat()) {
        return;
      }
      message =
          "with 'observer "
              + problem.observerGoal().keyword()
              + "' the loop does not come to rest in a number of steps";
      remedy = "Use 'require settling' for a step of the reference, or a deadbeat observer.";
    } else if (requirement.kind() == Requirement.Kind.STEPS) {
      message = "goal " + goal.keyword() + " does not come to rest in a number of steps";
      remedy = "Use 'require radius', or a deadbeat goal.";
    } else if (problem.arithmetic() instanceof Arithmetic.Modulo) {
      message = "numbers modulo a prime have no size";
      remedy = "Only 'require steps' applies here.";
    } else if (requirement.kind() == Requirement.Kind.GAIN
        && problem.observer() == Observer.POLYNOMIAL) {
      message = "'observer polynomial' has no gain K to bound";
      remedy = "Use 'observer reduced', or remove this requirement.";
    } else if (isOfAStep(requirement) && problem.tracked().isEmpty()) {
      message = "'" + requirement.kind().keyword() + "' needs a reference to step";
      remedy = "Add 'track' with an output's name.";
    } else if (isOfAStep(requirement)
        && problem.references().stream().allMatch(Waveform.Sine.class::isInstance)) {
      message = "'" + requirement.kind().keyword() + "' is of a step, and only sines are tracked";
      remedy = "Add 'step' to the kinds after 'track', or use 'require radius'.";
    } else if (requirement.kind() == Requirement.Kind.SETTLING
        && problem.plant().sampleTime().isEmpty()) {
      code = DiagnosticCode.MISSING_SAMPLE;
      message = "'settling' is a time, and the plant has no sample time";
      remedy = "Add 'sample' to the plant; with 'sample 1', seconds count samples.";
    } else {
      return;
    }
    throw new DesignException(
        List.of(Finding.of(code, Subject.REQUIRE, message, remedy).at(index)));
  }

  private static boolean isOfAStep(Requirement requirement) {
    return requirement.kind() == Requirement.Kind.OVERSHOOT
        || requirement.kind() == Requirement.Kind.SETTLING;
  }

  private static DesignException unsupported(Subject subject, String message, String remedy) {
    return new DesignException(DiagnosticCode.UNSUPPORTED, subject, message, remedy);
  }
}
