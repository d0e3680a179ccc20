package org.deadbeat.core.internal.goal;

import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.design.Feedback;

/** {@code goal deadbeat} and {@code goal robust deadbeat}. */
public final class DeadbeatGoal {
  private DeadbeatGoal() {}

  public static Feedback solve(Problem problem, Objective objective) {
    return StateDeadbeat.solve(problem.plant(), objective);
  }
}
