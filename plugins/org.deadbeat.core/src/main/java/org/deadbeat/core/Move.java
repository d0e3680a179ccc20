package org.deadbeat.core;

import java.util.List;
import java.util.OptionalInt;

/**
 * A step of the reference that is to take the whole plant from rest to rest within the limits of
 * its inputs, with the least sum of squares of the commands. Smaller steps scale.
 *
 * @param distances one for each row of the tracked output, each moved alone
 * @param steps how long it takes; absent for the fewest that the limits allow
 */
public record Move(List<Double> distances, OptionalInt steps) {
  /** The longest move. */
  public static final int MAX_STEPS = 1000;

  public Move {
    distances = List.copyOf(distances);
  }

  /** In the fewest steps. */
  public static Move fastest(Double... distances) {
    return new Move(List.of(distances), OptionalInt.empty());
  }

  /** The same move in so many steps. */
  public Move in(int count) {
    return new Move(distances, OptionalInt.of(count));
  }
}
