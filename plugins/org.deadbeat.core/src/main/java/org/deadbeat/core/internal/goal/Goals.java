package org.deadbeat.core.internal.goal;

import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;

/** The solver of each goal. A test holds this table against the kinds of {@link Goal}. */
public final class Goals {
  private static final Map<Class<?>, Function<Goal, GoalSolver>> SOLVERS =
      Map.ofEntries(
          entry(Goal.Deadbeat.class, goal -> new DeadbeatGoal()),
          entry(Goal.DeadbeatInSteps.class, DeadbeatInStepsGoal::new),
          entry(Goal.RobustDeadbeat.class, goal -> new RobustDeadbeatGoal()),
          entry(Goal.OutputDeadbeat.class, OutputDeadbeatGoal::new),
          entry(Goal.Poles.class, PolesGoal::new),
          entry(Goal.Invariants.class, InvariantsGoal::new),
          entry(Goal.Lq.class, LqGoal::new),
          entry(Goal.MinimumVariance.class, MinimumVarianceGoal::new));

  private Goals() {}

  public static GoalSolver solver(Goal goal) {
    Function<Goal, GoalSolver> solver = SOLVERS.get(goal.getClass());
    if (solver == null) {
      throw new IllegalStateException("goal " + goal.keyword() + " has no solver");
    }
    return solver.apply(goal);
  }

  /** The method for a problem that names none. */
  public static Method defaultMethod(Goal goal, Arithmetic arithmetic) {
    return solver(goal)
        .exact()
        .filter(exact -> !(arithmetic instanceof Arithmetic.Floating))
        .map(exact -> exact.defaultMethod(arithmetic))
        .orElse(goal.methods().get(0));
  }

  /** The goal's state feedback. */
  public static StateFeedback solve(
      Plant plant, Goal goal, Method method, Arithmetic arithmetic, Progress progress) {
    progress.report("computing the gain", 0);
    GoalSolver solver = solver(goal);
    if (arithmetic instanceof Arithmetic.Floating) {
      return solver.solve(plant, method, progress);
    }
    ExactSolver exact = solver.exact().orElseThrow(() -> ExactGoals.needsRoots(goal));
    return ExactGoals.solve(exact, plant, method, arithmetic, progress);
  }

  static Set<Class<?>> kinds() {
    return SOLVERS.keySet();
  }

  private static <G extends Goal> Map.Entry<Class<?>, Function<Goal, GoalSolver>> entry(
      Class<G> kind, Function<G, GoalSolver> solver) {
    return Map.entry(kind, goal -> solver.apply(kind.cast(goal)));
  }
}
