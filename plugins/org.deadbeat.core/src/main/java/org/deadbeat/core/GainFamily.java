package org.deadbeat.core;

import java.util.List;
import java.util.Objects;
import org.deadbeat.core.internal.deadbeat.Family;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.system.Staircase;

/**
 * Every gain that takes each state of a plant to zero in its fewest steps: {@link #gain} plus any
 * combination of the {@link #direction directions}. No certificate comes with its members.
 */
public final class GainFamily {
  private final Matrix gain;
  private final List<Family.Directions> directions;

  private GainFamily(Matrix gain, List<Family.Directions> directions) {
    this.gain = gain;
    this.directions = directions;
  }

  /**
   * The family of a plant.
   *
   * @throws DesignException if the plant is not controllable
   */
  public static GainFamily of(Plant plant) {
    Staircase staircase = StateDeadbeat.controllable(plant);
    MinimumTime least = MinimumTime.of(staircase, MinimumTime.Objective.GAIN);
    Family family = new Family(staircase, least.precision(), staircase.units());
    return new GainFamily(least.gain(), family.directions());
  }

  /** The member with the least Frobenius norm. */
  public Matrix gain() {
    return gain;
  }

  /** The number of free parameters; zero if the gain is unique. */
  public int dimension() {
    return directions.stream().mapToInt(Family.Directions::count).sum();
  }

  /** One of {@link #dimension} independent directions, counted from zero, with norm one. */
  public Matrix direction(int index) {
    int rest = Objects.checkIndex(index, dimension());
    int group = 0;
    while (rest >= directions.get(group).count()) {
      rest -= directions.get(group++).count();
    }
    Matrix direction = directions.get(group).get(rest);
    return direction.times(1 / direction.norm());
  }
}
