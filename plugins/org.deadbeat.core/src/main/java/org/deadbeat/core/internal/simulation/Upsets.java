package org.deadbeat.core.internal.simulation;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;

/**
 * What disturbs a run, unknown to the controller.
 *
 * @param load one column: what is added to each command
 * @param deviation the standard deviation of the noise on each reading
 * @param seed decides the noise
 */
public record Upsets(Matrix load, double deviation, long seed) {
  public static Upsets none(int inputs) {
    return new Upsets(Matrix.zeros(inputs, 1), 0, 0);
  }

  double[] loaded(double[] commands) {
    return IntStream.range(0, commands.length)
        .mapToDouble(i -> commands[i] + load.get(i, 0))
        .toArray();
  }

  /** One sample's noise. Unlike its streams, Random's nextGaussian is the same on every JDK. */
  double[] noise(Random random, int readings) {
    double[] noise = new double[readings];
    if (deviation > 0) {
      Arrays.setAll(noise, i -> deviation * random.nextGaussian());
    }
    return noise;
  }
}
