package org.deadbeat.generator.internal.chart;

import java.util.OptionalInt;

/**
 * How an output came to its reference.
 *
 * @param overshoot in percent of the step; infinite if the output ran away
 * @param settling the samples until it stays within 2 percent; absent if it was not seen to
 */
public record StepOutcome(double overshoot, OptionalInt settling) {
  private static final double BAND = 0.02;
  private static final double RUNAWAY = 1000;

  /** An overshoot below this part of the step is rounding, in floats too. */
  private static final double RESOLUTION = 1e-5;

  /** Whether it neither settled nor was merely still on its way. */
  boolean isLost() {
    return settling.isEmpty() && overshoot > 0;
  }

  /** For a step of this size that ends at this reference. */
  static StepOutcome of(double[] output, double step, double reference) {
    double overshoot = 0;
    int settling = 0;
    for (int k = 0; k < output.length; k++) {
      double error = (output[k] - reference) / step;
      overshoot = Math.abs(error) < RUNAWAY ? Math.max(overshoot, error) : Double.POSITIVE_INFINITY;
      settling = Math.abs(error) <= BAND ? settling : k + 1;
    }
    // A swinging output passes through the band, so it must have stayed there for a while.
    boolean stays = settling <= 0.75 * output.length;
    return new StepOutcome(
        overshoot < RESOLUTION ? 0 : 100 * overshoot,
        stays ? OptionalInt.of(settling) : OptionalInt.empty());
  }
}
