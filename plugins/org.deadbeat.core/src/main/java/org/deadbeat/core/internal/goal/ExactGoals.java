package org.deadbeat.core.internal.goal;

import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.field.ExactSampling;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.system.StateSpace;

/** What the goals share under {@code exact} and {@code exact modulo P}. */
final class ExactGoals {
  private static final int MOST_STATES = 100;

  private ExactGoals() {}

  static StateFeedback solve(
      ExactSolver solver, Plant plant, Method method, Arithmetic arithmetic, Progress progress) {
    solver.check(method, arithmetic);
    int size = Math.max(plant.order(), plant.inputCount());
    if (size > MOST_STATES) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.ARITHMETIC,
          "exact arithmetic takes up to " + MOST_STATES + " states or inputs, not " + size,
          "Leave out 'exact'.");
    }
    return solver.solveExactly(task(Field.of(arithmetic), plant, method, arithmetic), progress);
  }

  static DesignException needsRoots(Goal goal) {
    return unsupported(
        Subject.ARITHMETIC,
        "goal " + goal.keyword() + " needs roots, which exact arithmetic lacks",
        "Leave out 'exact'. It serves deadbeat, robust deadbeat, poles, invariants and minimum"
            + " variance.");
  }

  /** Refuses the goal's iterative method, and names the other. */
  static void requireFinite(Method method, Method finite) {
    if (method != finite) {
      throw unsupported(
          Subject.METHOD,
          "method '" + method.keyword() + "' iterates, so it has no exact result",
          "Use 'method " + finite.keyword() + "', or leave out 'exact'.");
    }
  }

  /** Refuses a prime field for a goal that makes a norm least. */
  static void requireNorms(Goal goal, Arithmetic arithmetic) {
    if (arithmetic instanceof Arithmetic.Modulo) {
      throw noNorms(
          Subject.ARITHMETIC, "goal " + goal.keyword(), "Use 'goal deadbeat', or 'exact' alone.");
    }
  }

  static DesignException noNorms(Subject subject, String what, String remedy) {
    return unsupported(
        subject, what + " makes a norm least, and numbers modulo a prime have no size", remedy);
  }

  static DesignException unsupported(Subject subject, String message, String remedy) {
    return new DesignException(DiagnosticCode.UNSUPPORTED, subject, message, remedy);
  }

  private static <T> ExactSolver.Task<T> task(
      Field<T> field, Plant plant, Method method, Arithmetic arithmetic) {
    StateSpace pair = ExactSampling.of(plant);
    return new ExactSolver.Task<>(
        plant, method, arithmetic, field.from(pair.a()), field.from(pair.b()));
  }
}
