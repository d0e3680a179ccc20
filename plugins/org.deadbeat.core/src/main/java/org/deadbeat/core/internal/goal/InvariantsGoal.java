package org.deadbeat.core.internal.goal;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.poles.FixedModes;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.PoleList;
import org.deadbeat.core.internal.poles.Rosenbrock;
import org.deadbeat.core.internal.poles.Structures;
import org.deadbeat.core.internal.system.Staircase;

/** {@code goal invariants(z)}. */
final class InvariantsGoal implements GoalSolver, ExactSolver {
  private final Goal.Invariants goal;

  InvariantsGoal(Goal.Invariants goal) {
    this.goal = goal;
  }

  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    return Stabilizable.orBlamingThePlant(plant, () -> feedback(plant, method, progress));
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.of(this);
  }

  @Override
  public boolean hasSteps() {
    return false;
  }

  @Override
  public Method defaultMethod(Arithmetic arithmetic) {
    return Method.POLYNOMIAL;
  }

  @Override
  public void check(Method method, Arithmetic arithmetic) {
    ExactGoals.requireFinite(method, Method.POLYNOMIAL);
  }

  @Override
  public <T> StateFeedback solveExactly(Task<T> task, Progress progress) {
    requireFiniteCoefficients();
    return ExactAssignment.invariants(goal, task.arithmetic(), task.form());
  }

  private StateFeedback feedback(Plant plant, Method method, Progress progress) {
    requireFiniteCoefficients();
    Staircase staircase = Stabilizable.staircase(plant);
    FixedModes fixed = new FixedModes(plant, staircase);
    int degree = goal.polynomials().stream().mapToInt(p -> Math.max(0, p.degree())).sum();
    fixed.requireCount(degree, "the degrees of the polynomials add up to " + degree);
    JordanStructure listed = Structures.ofInvariants(goal.polynomials());
    PoleList.requireStable(listed.values(), Subject.GOAL, "Choose roots inside the unit circle.");
    FixedModes.Division division = fixed.divide(listed);
    JordanStructure structure = division.placed();
    List<Integer> indices = staircase.indices();
    String part =
        staircase.reachableOrder() < plant.order() ? " for the states that can be moved" : "";
    Rosenbrock.require(
        structure.degrees(), indices, () -> structure.allowedBy(indices).spelling() + part);
    return Assignment.of(plant, method, staircase, division, progress);
  }

  private void requireFiniteCoefficients() {
    if (!goal.polynomials().stream().allMatch(p -> p.coefficients().isFinite())) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, Subject.GOAL, "a coefficient is NaN or infinite", "");
    }
  }
}
