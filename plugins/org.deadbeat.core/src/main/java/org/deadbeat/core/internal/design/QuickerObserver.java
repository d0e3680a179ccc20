package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.function.Function;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.goal.Goals;
import org.deadbeat.core.internal.loop.Regulator;
import org.deadbeat.core.text.Figures;

/**
 * Neither the reduced observer nor the polynomial one always gives the loop that rests sooner. On a
 * small plant the other is designed and proved too, and a note tells if it is the quicker.
 */
final class QuickerObserver {
  private static final int MOST_STATES = 16;

  private QuickerObserver() {}

  /**
   * The note, if it applies.
   *
   * @param design gives the proved controller with another observer
   */
  static List<Finding> notes(
      Problem problem, Regulator chosen, Function<Observer, Candidate> design) {
    Plant plant = problem.plant();
    boolean reduced = problem.observerGoal() == Observer.REDUCED;
    if (!(reduced || problem.observerGoal() == Observer.POLYNOMIAL)
        || !Goals.solver(problem.goal()).admitsPolynomialCompensator()
        || problem.measured().isEmpty()
        || plant.order() > MOST_STATES
        || hasOneDeadbeatController(problem)) {
      return List.of();
    }
    Observer other = reduced ? Observer.POLYNOMIAL : Observer.REDUCED;
    int steps = chosen.steps().orElseThrow();
    int otherSteps;
    try {
      Candidate candidate = design.apply(other);
      otherSteps = candidate.isAtRest() ? candidate.regulator().steps().orElseThrow() : steps;
    } catch (DesignException | ArithmeticException unsuitable) {
      return List.of();
    }
    if (otherSteps >= steps) {
      return List.of();
    }
    return List.of(
        Finding.of(
            DiagnosticCode.QUICKER_OBSERVER,
            reduced ? Subject.MEASURE : Subject.OBSERVER,
            "with 'observer "
                + other.keyword()
                + "' the loop rests after "
                + Figures.count(otherSteps, "step")
                + ", not "
                + steps,
            reduced
                ? "That controller has no gain K, so it takes no 'method' and no 'require gain'."
                : "Remove 'observer polynomial' to have it."));
  }

  /** With one input, one reading and no pole at zero, the two are the same controller. */
  private static boolean hasOneDeadbeatController(Problem problem) {
    return problem.plant().isContinuous()
        && problem.plant().inputCount() == 1
        && problem.measured().orElseThrow().size() == 1
        && problem.rejected().isEmpty();
  }
}
