package org.deadbeat.core.internal.goal;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;

/** Finds the state feedback of one goal, and says what that goal supports. */
public interface GoalSolver {
  /**
   * The feedback, in floating point.
   *
   * @param method one of the goal's {@link org.deadbeat.core.Goal#methods}
   * @throws org.deadbeat.core.DesignException if there is none
   */
  StateFeedback solve(Plant plant, Method method, Progress progress);

  /** The same in an exact field. Empty for a goal that needs roots. */
  Optional<ExactSolver> exact();

  /** Whether something comes to rest in a number of steps. */
  boolean hasSteps();

  /** Whether the feedback has states of its own, so that the design has no gain K. */
  default boolean hasMemory() {
    return false;
  }

  /** The feedback for other numbers of steps, ascending, if those are the engineer's to choose. */
  default List<StateFeedback> alternatives(Plant plant) {
    return List.of();
  }

  /** Whether a controller from one polynomial equation, with no state feedback, meets the goal. */
  default boolean admitsPolynomialCompensator() {
    return false;
  }
}
