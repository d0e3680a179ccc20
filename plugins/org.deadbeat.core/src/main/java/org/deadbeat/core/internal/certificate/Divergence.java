package org.deadbeat.core.internal.certificate;

import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * Runs a loop in double-double, to see whether a costly proof is worth trying. Code in doubles
 * cannot hold a loop that runs away in twice their bits. This proves nothing.
 */
final class Divergence {
  private static final int STEPS_PER_STATE = 16;

  /**
   * In bits for each state. A stable loop can grow like a polynomial of its order, which gains less
   * than this when the time is doubled.
   */
  private static final double POLYNOMIAL_GROWTH = 2.6;

  private static final int MARGIN = 20;

  private Divergence() {}

  /** Whether the second half of a run dwarfs the first. */
  static boolean isSeen(MpMatrix loop) {
    int order = loop.rows();
    Random random = new Random(0);
    MpMatrix state =
        loop.precision().of(Matrix.generate(1, order, (i, j) -> random.nextGaussian()));
    long size = 0;
    long peak = 0;
    for (int step = 0; step < 2 * STEPS_PER_STATE * order; step++) {
      state = state.times(loop);
      double largest = state.toMatrix().maxAbs();
      if (largest == 0 || !Double.isFinite(largest)) {
        return false;
      }
      int exponent = Math.getExponent(largest);
      state.scale((i, j) -> -exponent);
      size += exponent;
      peak = step < STEPS_PER_STATE * order ? Math.max(peak, size) : peak;
    }
    return size - peak > POLYNOMIAL_GROWTH * order + MARGIN;
  }
}
