package org.deadbeat.core.internal.goal;

import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.methods.ExactDeadbeat;
import org.deadbeat.core.internal.methods.NamedDeadbeat;
import org.deadbeat.core.internal.system.Staircase;

/** {@code goal deadbeat}. */
final class DeadbeatGoal implements GoalSolver, ExactSolver {
  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    if (method == Method.ORTHOGONAL) {
      return StateDeadbeat.solve(plant, Objective.GAIN);
    }
    Staircase staircase = StateDeadbeat.controllable(plant);
    return StateDeadbeat.describe(staircase, NamedDeadbeat.gain(method, staircase));
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.of(this);
  }

  @Override
  public boolean hasSteps() {
    return true;
  }

  @Override
  public boolean admitsPolynomialCompensator() {
    return true;
  }

  @Override
  public Method defaultMethod(Arithmetic arithmetic) {
    return arithmetic instanceof Arithmetic.Modulo ? Method.RECURSIVE : Method.ORTHOGONAL;
  }

  @Override
  public void check(Method method, Arithmetic arithmetic) {
    if (arithmetic instanceof Arithmetic.Modulo && method == Method.ORTHOGONAL) {
      throw ExactGoals.noNorms(Subject.METHOD, "method 'orthogonal'", "Use 'method recursive'.");
    }
  }

  @Override
  public <T> StateFeedback solveExactly(Task<T> task, Progress progress) {
    return ExactDeadbeat.solve(task.plant(), task.method(), task.arithmetic(), task.a(), task.b());
  }
}
