package org.deadbeat.core;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.code.ScheduledCode;

/**
 * The designs across a {@link Schedule}, between which the code interpolates.
 *
 * @param name the constant
 * @param points ascending, with both ends of the range
 * @param deviation the largest relative distance found, between two points, from the response of
 *     the design for that very value
 * @param proof of the interpolated loop at every fixed value, with nothing else varied
 * @param code the operations that are generated
 */
public record GainSchedule(
    String name, List<Point> points, double deviation, RangeProof proof, ScheduledCode code) {
  public GainSchedule {
    points = List.copyOf(points);
  }

  /**
   * The design for one value. The controllers of all points have the same states.
   *
   * @param value of the constant
   * @param gain as {@link Design#gain}
   * @param controller as {@link Design#controller}; the constant's own column is zero
   * @param details the controller's constant terms, if it has any
   */
  public record Point(
      double value, Optional<Matrix> gain, Controller controller, List<Detail> details) {}
}
