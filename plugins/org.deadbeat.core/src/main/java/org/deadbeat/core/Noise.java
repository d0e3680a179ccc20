package org.deadbeat.core;

import java.util.Optional;

/**
 * The covariances, for one sample, from which a Kalman filter is designed. A 1x1 matrix stands for
 * that multiple of the identity.
 *
 * @param name what messages call it
 * @param output the readings that it describes
 * @param q of the noise on the plant's own states
 * @param r of the noise on the readings
 * @param qd of the noise on the states of the estimated disturbances, where there are any
 */
public record Noise(String name, Output output, Matrix q, Matrix r, Optional<Matrix> qd) {
  /** For a design that estimates no disturbance. */
  public static Noise of(String name, Output output, Matrix q, Matrix r) {
    return new Noise(name, output, q, r, Optional.empty());
  }

  /** The same with this Qd. */
  public Noise onDisturbances(Matrix covariance) {
    return new Noise(name, output, q, r, Optional.of(covariance));
  }
}
