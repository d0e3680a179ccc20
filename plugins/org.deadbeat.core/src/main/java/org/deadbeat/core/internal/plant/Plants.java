package org.deadbeat.core.internal.plant;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.system.SampledStaircase;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/** A plant as the solvers see it. */
public final class Plants {
  private Plants() {}

  /** The discrete pair (A, B), with delay states. */
  public static StateSpace pair(Plant plant) {
    return new StateSpace(plant.a(), plant.b());
  }

  /** What the delay states, and then the present command, add to the plant's own states. */
  public static Matrix drive(Plant plant) {
    int own = plant.ownOrder();
    return plant.a().block(0, own, own, plant.order()).beside(plant.b().rowRange(0, own));
  }

  /** The delay states and the present command, as a map from a command that never changes. */
  public static Matrix steadyCommands(Plant plant) {
    int m = plant.inputCount();
    return Matrix.generate(plant.order() - plant.ownOrder() + m, m, (i, j) -> i % m == j ? 1 : 0);
  }

  /** The reachability structure of that pair. */
  public static Staircase staircase(Plant plant) {
    return plant.isContinuous()
        ? SampledStaircase.of(new StateSpace(plant.givenA(), plant.givenB()), pair(plant))
        : Staircase.of(pair(plant));
  }
}
