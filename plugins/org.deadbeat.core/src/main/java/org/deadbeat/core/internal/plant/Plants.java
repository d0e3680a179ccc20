package org.deadbeat.core.internal.plant;

import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.system.DelayLine;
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
    List<DelayLine.Tap> taps = delayLine(plant).taps();
    return Matrix.generate(
        taps.size(), plant.inputCount(), (i, j) -> taps.get(i).input() == j ? 1 : 0);
  }

  public static DelayLine delayLine(Plant plant) {
    return new DelayLine(plant.delays());
  }

  /** The reachability structure of that pair. */
  public static Staircase staircase(Plant plant) {
    return plant.isContinuous()
        ? SampledStaircase.of(new StateSpace(plant.givenA(), plant.givenB()), pair(plant))
        : Staircase.of(pair(plant));
  }
}
