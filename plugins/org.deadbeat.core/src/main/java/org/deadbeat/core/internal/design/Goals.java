package org.deadbeat.core.internal.design;

import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.goal.DeadbeatGoal;
import org.deadbeat.core.internal.goal.ExactGoals;
import org.deadbeat.core.internal.goal.InvariantsGoal;
import org.deadbeat.core.internal.goal.LqGoal;
import org.deadbeat.core.internal.goal.MinimumVarianceGoal;
import org.deadbeat.core.internal.goal.OutputDeadbeatGoal;
import org.deadbeat.core.internal.goal.PolesGoal;
import org.deadbeat.core.internal.goal.Stabilizable;

/** Hands each goal to its class. */
final class Goals {
  private Goals() {}

  static StateFeedback solve(Problem problem, Progress progress) {
    Goal goal = problem.goal();
    progress.report("computing the gain", 0);
    if (!(problem.arithmetic() instanceof Arithmetic.Floating)) {
      return ExactGoals.solve(problem, progress);
    }
    if (goal instanceof Goal.Deadbeat) {
      return DeadbeatGoal.solve(problem, Objective.GAIN);
    }
    if (goal instanceof Goal.RobustDeadbeat) {
      return DeadbeatGoal.solve(problem, Objective.LOOP);
    }
    return Stabilizable.orBlamingThePlant(problem.plant(), () -> stabilizing(problem, progress));
  }

  /** The goals that need not move every mode. */
  private static StateFeedback stabilizing(Problem problem, Progress progress) {
    Goal goal = problem.goal();
    if (goal instanceof Goal.OutputDeadbeat output) {
      return OutputDeadbeatGoal.solve(problem, output, progress);
    }
    if (goal instanceof Goal.Poles poles) {
      return PolesGoal.solve(problem, poles, progress);
    }
    if (goal instanceof Goal.Invariants invariants) {
      return InvariantsGoal.solve(problem, invariants, progress);
    }
    if (goal instanceof Goal.Lq lq) {
      return LqGoal.solve(problem, lq, progress);
    }
    if (goal instanceof Goal.MinimumVariance variance) {
      return MinimumVarianceGoal.solve(problem, variance, progress);
    }
    throw new DesignException(
        DiagnosticCode.UNSUPPORTED,
        Subject.GOAL,
        "there is no method for goal " + goal.keyword(),
        "");
  }
}
