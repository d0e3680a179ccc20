package org.deadbeat.core.internal.goal;

import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;

/** Finds the state feedback of one goal in fractions, or modulo a prime. */
public interface ExactSolver {
  /**
   * A problem in an exact field.
   *
   * @param a the discrete A, with delay states
   * @param b the discrete B
   */
  record Task<T>(
      Plant plant, Method method, Arithmetic arithmetic, FieldMatrix<T> a, FieldMatrix<T> b) {
    ReachabilityForm<T> form() {
      return ReachabilityForm.of(a, b);
    }
  }

  /** The method for a problem that names none. */
  Method defaultMethod(Arithmetic arithmetic);

  /** Refuses, before any work, a method or a field that cannot serve. */
  void check(Method method, Arithmetic arithmetic);

  <T> StateFeedback solveExactly(Task<T> task, Progress progress);
}
