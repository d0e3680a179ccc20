package org.deadbeat.core.internal.goal;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/** What every goal asks of a plant: that the modes which no input moves decay by themselves. */
final class Stabilizable {
  private Stabilizable() {}

  /**
   * The plant's staircase.
   *
   * @throws DesignException {@code not-stabilizable}, naming the mode
   */
  static Staircase staircase(Plant plant) {
    Staircase staircase = Staircase.of(StateSpace.of(plant));
    require(plant, staircase);
    return staircase;
  }

  static void require(Plant plant, Staircase staircase) {
    List<Complex> lasting = new Circle(Modes.stuck(staircase), 1).notInside();
    if (!lasting.isEmpty()) {
      throw new DesignException(
          "not-stabilizable",
          Subject.GOAL,
          "no input moves "
              + Modes.describeStuck(staircase, lasting.get(0), plant.states())
              + ", and it does not decay",
          "No controller can hold this plant. Check B, or add an input for those states.");
    }
  }
}
