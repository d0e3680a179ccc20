package org.deadbeat.core.internal.design;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.goal.DeadbeatGoal;

/** Hands each goal to its class. */
final class Goals {
  private Goals() {}

  static Feedback solve(Problem problem, Progress progress) {
    Goal goal = problem.goal();
    progress.report("computing the gain", 0);
    if (goal instanceof Goal.Deadbeat) {
      return DeadbeatGoal.solve(problem, Objective.GAIN);
    }
    if (goal instanceof Goal.RobustDeadbeat) {
      return DeadbeatGoal.solve(problem, Objective.LOOP);
    }
    throw new DesignException(
        "unsupported", Subject.GOAL, "there is no method for goal " + goal.keyword(), "");
  }
}
