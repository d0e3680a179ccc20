package org.deadbeat.core.internal.plant;

import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;

/**
 * Where a loop rests under its known constant disturbances, with a reference of zero.
 *
 * @param state one column, delay states included
 * @param command one column
 */
public record WorkingPoint(Matrix state, Matrix command) {
  private static final String KEY = "workingPoint";

  /** That of a design; zero if it knows no constant. */
  public static WorkingPoint of(Design design) {
    if (design.detail(KEY).orElse(null) instanceof Detail.Group group) {
      return new WorkingPoint(
          ((Detail.Grid) group.value().get(0)).value(),
          ((Detail.Grid) group.value().get(1)).value());
    }
    return zero(design.plant());
  }

  public static WorkingPoint zero(Plant plant) {
    return new WorkingPoint(Matrix.zeros(plant.order(), 1), Matrix.zeros(plant.inputCount(), 1));
  }

  public Detail detail() {
    return new Detail.Group(
        KEY,
        "the rest under the known constants, for a reference of zero",
        List.of(
            new Detail.Grid("state", "the plant's state", state),
            new Detail.Grid("command", "the command that holds it", command)));
  }
}
