package org.deadbeat.core;

import java.util.List;
import java.util.OptionalDouble;

/**
 * The loop's spectral radius across a {@link Variation}, the controller staying nominal. A sweep
 * samples the ranges; it proves nothing between its points.
 *
 * @param points how many plants were tried
 * @param worstRadius the largest spectral radius among them
 * @param worstPoint where it occurs, a value for each range
 * @param curves one for each range
 */
public record Sweep(int points, double worstRadius, List<Double> worstPoint, List<Curve> curves) {
  /**
   * The radius along one range, the other constants staying nominal.
   *
   * @param range the constant and its range
   * @param values ascending values of the constant
   * @param radii the spectral radius at each
   * @param lostBelow the nearest value below the nominal one at which stability is lost, if one was
   *     found; it may lie outside the range
   * @param lostAbove the same above the nominal value
   */
  public record Curve(
      Variation.Range range,
      List<Double> values,
      List<Double> radii,
      OptionalDouble lostBelow,
      OptionalDouble lostAbove) {}
}
