package org.deadbeat.core.internal.system;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;

/** The pair (A, B), with no names and no timing. */
public record StateSpace(Matrix a, Matrix b) {
  public static StateSpace of(Plant plant) {
    return new StateSpace(plant.a(), plant.b());
  }

  public int order() {
    return a.rows();
  }

  public int inputs() {
    return b.columns();
  }

  /** A - BK. */
  public Matrix loop(Matrix gain) {
    return a.minus(b.times(gain));
  }
}
