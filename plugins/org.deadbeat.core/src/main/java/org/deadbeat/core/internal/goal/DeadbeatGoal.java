package org.deadbeat.core.internal.goal;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.deadbeat.MinimumTime.Objective;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.methods.NamedDeadbeat;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/** {@code goal deadbeat} and {@code goal robust deadbeat}. */
public final class DeadbeatGoal {
  private DeadbeatGoal() {}

  public static StateFeedback solve(Problem problem, Objective objective) {
    Plant plant = problem.plant();
    Method method = problem.method();
    if (method == Method.ORTHOGONAL || method == Method.DIRECT) {
      return StateDeadbeat.solve(plant, objective);
    }
    Staircase staircase = StateDeadbeat.controllable(plant);
    Matrix gain =
        method == Method.NEWTON
            ? NamedDeadbeat.newton(StateSpace.of(plant), staircase)
            : NamedDeadbeat.gain(method, staircase);
    return StateDeadbeat.describe(staircase, gain);
  }
}
