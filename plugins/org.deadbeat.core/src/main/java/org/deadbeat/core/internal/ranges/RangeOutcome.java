package org.deadbeat.core.internal.ranges;

import java.util.List;
import java.util.Optional;

/** How an attempt to prove every pole inside a radius, all over some ranges, ended. */
public sealed interface RangeOutcome {
  /**
   * Every pole is inside.
   *
   * @param rounded whether the proof covers the rounding of the code
   */
  record Proved(int boxes, boolean rounded) implements RangeOutcome {}

  /** A pole is not inside at this point. */
  record Broken(List<Double> point) implements RangeOutcome {}

  /**
   * Neither is known.
   *
   * @param near where the proof first failed, if at one place
   */
  record Undecided(String reason, Optional<List<Double>> near) implements RangeOutcome {}
}
