package org.deadbeat.core.internal.goal;

import java.util.Optional;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;

/** {@code goal output deadbeat}. */
final class OutputDeadbeatGoal implements GoalSolver {
  private final Goal.OutputDeadbeat goal;

  OutputDeadbeatGoal(Goal.OutputDeadbeat goal) {
    this.goal = goal;
  }

  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    return Stabilizable.orBlamingThePlant(
        plant, () -> new OutputDeadbeatDesign(plant, goal).solve(progress));
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.empty();
  }

  @Override
  public boolean hasSteps() {
    return true;
  }
}
