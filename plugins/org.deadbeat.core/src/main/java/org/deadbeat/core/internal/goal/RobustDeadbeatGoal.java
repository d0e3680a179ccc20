package org.deadbeat.core.internal.goal;

import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.methods.ExactDeadbeat;
import org.deadbeat.core.internal.methods.NamedDeadbeat;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Staircase;

/** {@code goal robust deadbeat}. */
final class RobustDeadbeatGoal implements GoalSolver, ExactSolver {
  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    if (method == Method.DIRECT) {
      return StateDeadbeat.solve(plant, Objective.LOOP);
    }
    Staircase staircase = StateDeadbeat.controllable(plant);
    return StateDeadbeat.describe(staircase, NamedDeadbeat.newton(Plants.pair(plant), staircase));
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
  public Method defaultMethod(Arithmetic arithmetic) {
    return Method.DIRECT;
  }

  @Override
  public void check(Method method, Arithmetic arithmetic) {
    ExactGoals.requireFinite(method, Method.DIRECT);
    ExactGoals.requireNorms(new Goal.RobustDeadbeat(), arithmetic);
  }

  @Override
  public <T> StateFeedback solveExactly(Task<T> task, Progress progress) {
    return ExactDeadbeat.solve(task.plant(), task.method(), task.arithmetic(), task.a(), task.b());
  }
}
