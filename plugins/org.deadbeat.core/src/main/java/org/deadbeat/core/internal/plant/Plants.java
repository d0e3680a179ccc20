package org.deadbeat.core.internal.plant;

import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.system.StateSpace;

/** A plant as the solvers see it. */
public final class Plants {
  private Plants() {}

  /** The discrete pair (A, B), with delay states. */
  public static StateSpace pair(Plant plant) {
    return new StateSpace(plant.a(), plant.b());
  }
}
