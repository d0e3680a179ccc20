package org.deadbeat.core.internal.goal;

import java.util.List;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.poles.FixedModes;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.Rosenbrock;
import org.deadbeat.core.internal.poles.Structures;
import org.deadbeat.core.internal.system.Staircase;

/** {@code goal invariants(z)}. */
public final class InvariantsGoal {
  private InvariantsGoal() {}

  public static StateFeedback solve(Problem problem, Goal.Invariants goal, Progress progress) {
    Plant plant = problem.plant();
    if (!goal.polynomials().stream().allMatch(p -> p.coefficients().isFinite())) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, Subject.GOAL, "a coefficient is NaN or infinite", "");
    }
    Staircase staircase = Stabilizable.staircase(plant);
    FixedModes fixed = new FixedModes(plant, staircase);
    int degree = goal.polynomials().stream().mapToInt(p -> Math.max(0, p.degree())).sum();
    fixed.requireCount(degree, "the degrees of the polynomials add up to " + degree);
    JordanStructure listed = Structures.ofInvariants(goal.polynomials());
    Assignment.requireStable(listed.values(), "Choose roots inside the unit circle.");
    JordanStructure structure = fixed.movableChains(listed);
    List<Integer> indices = staircase.indices();
    String part =
        staircase.reachableOrder() < plant.order() ? " for the states that can be moved" : "";
    Rosenbrock.require(
        structure.degrees(), indices, () -> structure.allowedBy(indices).spelling() + part);
    return Assignment.of(problem, staircase, structure, progress);
  }
}
