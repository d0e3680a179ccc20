package org.deadbeat.core;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The real plants that a controller designed for the nominal one may meet.
 *
 * @param ranges the constants that vary
 * @param model gives the plant for one value of each constant, in the order of the ranges. It is
 *     called from several threads, and throws {@link DesignException} where there is no such plant
 */
public record Variation(List<Range> ranges, Function<List<Double>, Instance> model) {
  public Variation {
    ranges = List.copyOf(ranges);
  }

  /**
   * The values that one constant may take.
   *
   * @param name the constant
   * @param nominal its value in the design
   * @param low the least value
   * @param high the greatest value
   */
  public record Range(String name, double nominal, double low, double high) {}

  /**
   * One real plant.
   *
   * @param plant its dynamics
   * @param measured what its sensors give, if the problem measures an output
   */
  public record Instance(Plant plant, Optional<Output> measured) {}

  /** A model in which the tracked output varies too. With any other it stays the nominal one. */
  public interface TrackingModel extends Function<List<Double>, Instance> {
    /** The tracked output for one value of each constant. */
    Output tracked(List<Double> point);
  }
}
