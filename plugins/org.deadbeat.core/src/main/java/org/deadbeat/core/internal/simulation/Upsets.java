package org.deadbeat.core.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.plant.Exosystem;

/**
 * What disturbs a run.
 *
 * @param load what is added to the commands of each sample, unknown to the controller
 * @param deviation the standard deviation of the noise on each reading
 * @param seed decides the noise
 * @param disturbances what enters through G
 */
public record Upsets(
    IntFunction<double[]> load, double deviation, long seed, List<Wave> disturbances) {
  /** A multiple of a waveform's unit signal, on the disturbance at this place. */
  public record Wave(int disturbance, Exosystem form, double size) {
    double[] stateAt(double time) {
      return Arrays.stream(form.unitAt(time)).map(entry -> size * entry).toArray();
    }
  }

  /** Only the constants that the design knows. */
  public static Upsets usual(Problem problem) {
    Plant plant = problem.plant();
    List<Wave> constants = new ArrayList<>();
    for (Feedforward known : problem.feedforward()) {
      if (known instanceof Feedforward.Constant constant) {
        constants.add(
            new Wave(
                plant.disturbances().indexOf(known.disturbance()),
                Exosystem.STEP,
                constant.value()));
      }
    }
    return new Upsets(sample -> new double[plant.inputCount()], 0, 0, constants);
  }

  public Upsets withLoad(IntFunction<double[]> other) {
    return new Upsets(other, deviation, seed, disturbances);
  }

  public Upsets withNoise(double otherDeviation, long otherSeed) {
    return new Upsets(load, otherDeviation, otherSeed, disturbances);
  }

  public Upsets plus(Wave wave) {
    return new Upsets(
        load, deviation, seed, Stream.concat(disturbances.stream(), Stream.of(wave)).toList());
  }

  double[] loaded(int sample, double[] commands) {
    double[] added = load.apply(sample);
    return IntStream.range(0, commands.length).mapToDouble(i -> commands[i] + added[i]).toArray();
  }

  /** The value of the disturbance at this place. */
  double disturbance(int place, double time) {
    return disturbances.stream()
        .filter(wave -> wave.disturbance == place)
        .mapToDouble(wave -> wave.stateAt(time)[0])
        .sum();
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
