package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.poles.FixedModes;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.PoleList;
import org.deadbeat.core.internal.poles.Structures;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.text.Figures;

/** {@code goal poles} and {@code goal poles(s)}. */
final class PolesGoal implements GoalSolver, ExactSolver {
  private final Goal.Poles goal;

  PolesGoal(Goal.Poles goal) {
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
    if (goal.continuous()) {
      throw ExactGoals.unsupported(
          Subject.ARITHMETIC,
          "'poles(s)' maps poles by exp(s*sample), which gives no fractions",
          "Give the poles in z with 'goal poles', or leave out 'exact'.");
    }
    ExactGoals.requireFinite(method, Method.POLYNOMIAL);
    if (arithmetic instanceof Arithmetic.Modulo) {
      throw ExactGoals.unsupported(
          Subject.ARITHMETIC,
          "poles are complex numbers, which a prime field lacks",
          "Give their polynomials with 'goal invariants(z)'.");
    }
  }

  @Override
  public <T> StateFeedback solveExactly(Task<T> task, Progress progress) {
    return ExactAssignment.poles(listed(task.plant()).discrete(), task.form())
        .withFindings(listed(task.plant()).doubts());
  }

  private StateFeedback feedback(Plant plant, Method method, Progress progress) {
    List<Complex> poles = new ArrayList<>(listed(plant).discrete());
    Staircase staircase = Stabilizable.staircase(plant);
    FixedModes fixed = new FixedModes(plant, staircase);
    int delays = plant.order() - plant.ownOrder();
    if (goal.continuous() && !fixed.takes(poles.size()) && fixed.takes(poles.size() + delays)) {
      // No pole in s maps to z = 0, which is where those of the delay states belong.
      poles.addAll(Collections.nCopies(delays, Complex.ZERO));
    }
    JordanStructure listed = Structures.gather(poles);
    int count = listed.order();
    fixed.requireCount(
        count, Figures.count(count, "pole") + (count == 1 ? " is" : " are") + " listed");
    JordanStructure structure = Structures.shortest(fixed.movable(listed), staircase.indices());
    return Assignment.of(
            plant, method, staircase, new FixedModes.Division(structure, List.of()), progress)
        .withFindings(listed(plant).doubts());
  }

  private PoleList listed(Plant plant) {
    return new PoleList(goal.poles(), goal.continuous(), plant.sampleTime(), Subject.GOAL);
  }
}
