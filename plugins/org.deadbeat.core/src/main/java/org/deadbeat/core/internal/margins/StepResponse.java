package org.deadbeat.core.internal.margins;

import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;

/**
 * Overshoot and settling of a step. A balanced model's distance from rest never grows, so it bounds
 * all that is still to come, and the run ends when that can change neither figure.
 */
final class StepResponse {
  private static final double BAND = 0.02;

  /** An overshoot below this part of the step is none. */
  private static final double RESOLUTION = 1e-7;

  /** A response on the edge of the band is inside it, whichever way it was rounded. */
  private static final double EDGE = BAND + 1e-9;

  /** After so many points, a slow loop is followed in strides twice as long. */
  private static final int MOST_POINTS = 1 << 15;

  private static final int LEAST_POINTS = 1 << 11;
  private static final double PRODUCTS_PER_STRIDE = 2e7;
  private static final int MOST_STRIDES = 60;

  private final double[] output;
  private final double reach;
  private final double offset;
  private double[] away;
  private double time;
  private double overshoot;
  private double settling;

  private StepResponse(BalancedModel model, double feedthrough) {
    output = model.c().toRowMajor();
    reach = model.c().norm();
    away = model.state(0, 0)[0];
    offset = BalancedModel.dot(output, away, 0) + feedthrough - 1;
    overshoot = Math.max(0, offset);
  }

  /** For the response from a reference to its output, of which the model lacks the direct part. */
  static Margins.Step of(BalancedModel model, double feedthrough) {
    StepResponse response = new StepResponse(model, feedthrough);
    double affordable = PRODUCTS_PER_STRIDE / Math.max(1, model.order() * model.order());
    int points = (int) Math.max(LEAST_POINTS, Math.min(MOST_POINTS, affordable));
    Matrix increment = model.increment();
    int strides = 0;
    while (strides < MOST_STRIDES
        && response.follow(increment.toArray(), Math.scalb(1.0, strides), points)) {
      increment = increment.times(2).plus(increment.times(increment));
      strides++;
    }
    return new Margins.Step(
        response.overshoot < RESOLUTION ? 0 : 100 * response.overshoot,
        Math.abs(response.offset) > EDGE ? Double.POSITIVE_INFINITY : response.settling);
  }

  /** For these errors alone, one a sample. */
  static Margins.Step of(double[] errors) {
    double overshoot = 0;
    int settling = 0;
    for (int k = 0; k < errors.length; k++) {
      overshoot = Math.max(overshoot, errors[k]);
      settling = Math.abs(errors[k]) > EDGE ? k + 1 : settling;
    }
    return new Margins.Step(overshoot < RESOLUTION ? 0 : 100 * overshoot, settling);
  }

  /** Returns whether there is more to see. */
  private boolean follow(double[][] increment, double stride, int points) {
    double first = toCome();
    double[] next = new double[away.length];
    for (int k = 0; k < points; k++) {
      Cancellation.check();
      double toCome = toCome();
      boolean decided = Math.abs(offset) + toCome <= EDGE || Math.abs(offset) > EDGE;
      // Only a state that truncation all but removed can grow, and then the others are gone.
      if ((decided && offset + toCome <= overshoot + RESOLUTION) || !(toCome <= 2 * first)) {
        return false;
      }
      double error = offset - BalancedModel.dot(output, away, 0);
      time += stride;
      overshoot = Math.max(overshoot, error);
      settling = Math.abs(error) > EDGE ? time : settling;
      for (int i = 0; i < next.length; i++) {
        next[i] = away[i] + BalancedModel.dot(increment[i], away, Math.max(0, i - 1));
      }
      double[] spare = away;
      away = next;
      next = spare;
    }
    return true;
  }

  private double toCome() {
    return reach * Math.sqrt(BalancedModel.dot(away, away, 0));
  }
}
