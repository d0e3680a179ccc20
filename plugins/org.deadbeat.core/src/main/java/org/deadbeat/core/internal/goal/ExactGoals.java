package org.deadbeat.core.internal.goal;

import java.util.List;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.field.ExactSampling;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.methods.ExactDeadbeat;
import org.deadbeat.core.internal.system.StateSpace;

/** {@code exact} and {@code exact modulo P}, for the goals and methods that need no roots. */
public final class ExactGoals {
  private static final int MOST_STATES = 100;

  private ExactGoals() {}

  public static StateFeedback solve(Problem problem, Progress progress) {
    requireNoRoots(problem);
    int size = Math.max(problem.plant().order(), problem.plant().inputCount());
    if (size > MOST_STATES) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.ARITHMETIC,
          "exact arithmetic takes up to " + MOST_STATES + " states or inputs, not " + size,
          "Leave out 'exact'.");
    }
    return solve(Field.of(problem.arithmetic()), problem, progress);
  }

  private static <T> StateFeedback solve(Field<T> field, Problem problem, Progress progress) {
    StateSpace pair = ExactSampling.of(problem.plant());
    FieldMatrix<T> a = field.from(pair.a());
    FieldMatrix<T> b = field.from(pair.b());
    Goal goal = problem.goal();
    if (goal instanceof Goal.Poles poles) {
      return ExactAssignment.poles(problem, poles, ReachabilityForm.of(a, b));
    }
    if (goal instanceof Goal.Invariants invariants) {
      return ExactAssignment.invariants(problem, invariants, ReachabilityForm.of(a, b));
    }
    if (goal instanceof Goal.MinimumVariance variance) {
      // The floating design checks the weight and the stability of the loop, and words its doubts.
      StateFeedback floating = MinimumVarianceGoal.solve(problem, variance, progress);
      return StateFeedback.of(leastVariance(problem.plant(), variance, a, b).toMatrix())
          .withIndices(ReachabilityForm.of(a, b).indices())
          .withFindings(floating.findings());
    }
    return ExactDeadbeat.solve(problem, a, b);
  }

  /** (B'QB)^-1 B'QA, with Q taken where {@link MinimumVarianceGoal#ahead} takes it. */
  private static <T> FieldMatrix<T> leastVariance(
      Plant plant, Goal.MinimumVariance goal, FieldMatrix<T> a, FieldMatrix<T> b) {
    int n = plant.order();
    FieldMatrix<T> given = a.field().from(goal.weighting().q()).embed(n, n, 0, 0);
    FieldMatrix<T> q = given.plus(given.transpose());
    if (q.rowRange(plant.ownOrder(), n).isZero()) {
      for (int step = 0; step < (int) plant.delay(); step++) {
        q = a.transpose().times(q).times(a);
      }
    }
    FieldMatrix<T> weighted = b.transpose().times(q);
    if (!weighted.times(b).isInvertible()) {
      throw unsupported(
          Subject.ARITHMETIC,
          "'"
              + goal.weighting().name()
              + "' does not fix every input, so there is no one exact gain",
          "Leave out 'exact', or weigh the states that the other inputs move.");
    }
    return weighted.times(b).inverse().times(weighted).times(a);
  }

  private static void requireNoRoots(Problem problem) {
    Goal goal = problem.goal();
    Method method = problem.method();
    if (goal instanceof Goal.Lq || goal instanceof Goal.OutputDeadbeat) {
      throw unsupported(
          Subject.ARITHMETIC,
          "goal " + goal.keyword() + " needs roots, which exact arithmetic lacks",
          "Leave out 'exact'. It serves deadbeat, robust deadbeat, poles, invariants and minimum"
              + " variance.");
    }
    if (goal instanceof Goal.Poles poles && poles.continuous()) {
      throw unsupported(
          Subject.ARITHMETIC,
          "'poles(s)' maps poles by exp(s*sample), which gives no fractions",
          "Give the poles in z with 'goal poles', or leave out 'exact'.");
    }
    boolean places = goal instanceof Goal.Poles || goal instanceof Goal.Invariants;
    if (method == Method.NEWTON || (places && method == Method.ORTHOGONAL)) {
      throw unsupported(
          Subject.METHOD,
          "method '" + method.keyword() + "' iterates, so it has no exact result",
          "Use 'method " + (places ? "polynomial" : "direct") + "', or leave out 'exact'.");
    }
    if (problem.arithmetic() instanceof Arithmetic.Modulo) {
      requireNoSizes(goal, method);
    }
  }

  private static void requireNoSizes(Goal goal, Method method) {
    if (goal instanceof Goal.Poles) {
      throw unsupported(
          Subject.ARITHMETIC,
          "poles are complex numbers, which a prime field lacks",
          "Give their polynomials with 'goal invariants(z)'.");
    }
    if (List.of(Method.ORTHOGONAL, Method.DIRECT).contains(method)) {
      boolean deadbeat = goal instanceof Goal.Deadbeat;
      throw unsupported(
          deadbeat ? Subject.METHOD : Subject.ARITHMETIC,
          (deadbeat ? "method 'orthogonal'" : "goal " + goal.keyword())
              + " makes a norm least, and numbers modulo a prime have no size",
          deadbeat ? "Use 'method recursive'." : "Use 'goal deadbeat', or 'exact' alone.");
    }
  }

  private static DesignException unsupported(Subject subject, String message, String remedy) {
    return new DesignException(DiagnosticCode.UNSUPPORTED, subject, message, remedy);
  }
}
