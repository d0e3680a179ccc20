package org.deadbeat.core;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.simulation.SimulatedLoop;
import org.deadbeat.core.internal.simulation.Upsets;

/**
 * A design's controller in closed loop with its plant, delay and input limits included. Immutable.
 * The controller starts as just reset, and no command is yet on its way. Known constant
 * disturbances act throughout, and the loop then starts from its rest under them.
 *
 * <pre>
 * Matrix current = Simulation.of(design).reference(2.0).run(10, 8).output(tracked);
 * </pre>
 */
public final class Simulation {
  private final Design design;
  private final double[] start;
  private final IntFunction<double[]> reference;
  private final boolean clamped;
  private final Upsets upsets;

  private Simulation(
      Design design,
      double[] start,
      IntFunction<double[]> reference,
      boolean clamped,
      Upsets upsets) {
    this.upsets = upsets;
    this.design = design;
    this.start = start;
    this.reference = reference;
    this.clamped = clamped;
  }

  /**
   * The loop at rest, with a reference of zero.
   *
   * @throws IllegalArgumentException for a design in a prime field, which has no controller
   */
  public static Simulation of(Design design) {
    Controller controller =
        design
            .controller()
            .orElseThrow(() -> new IllegalArgumentException("the design has no controller"));
    Plant plant = design.plant();
    return new Simulation(
        design,
        new double[plant.ownOrder()],
        sample -> new double[controller.referenceCount()],
        true,
        Upsets.usual(design.problem()));
  }

  /** Starts the plant this far from its rest: a value for each of its own states. */
  public Simulation from(double... state) {
    return new Simulation(
        design, checked("state", state, start.length), reference, clamped, upsets);
  }

  /** Steps the reference to this at time zero: a value for each row of the tracked output. */
  public Simulation reference(double... values) {
    double[] held = checked("reference", values, references());
    return reference(sample -> held);
  }

  /** Follows a reference that changes: for each sample from zero, a value for each row. */
  public Simulation reference(IntFunction<double[]> values) {
    return new Simulation(design, start, values, clamped, upsets);
  }

  /**
   * Adds a signal to one of the plant's disturbances from time zero: this multiple of 1, of the
   * time in samples, or of a sine that starts at zero. The controller is told of it if it is fed
   * forward.
   *
   * @throws DesignException for a sine that the plant's samples cannot carry
   */
  public Simulation disturbance(String name, Waveform waveform, double size) {
    Plant plant = design.plant();
    int place = plant.disturbances().indexOf(name);
    if (place < 0 || !Double.isFinite(size)) {
      throw new IllegalArgumentException("the plant takes no disturbance " + name + " of " + size);
    }
    Exosystem form = Exosystem.of(List.of(waveform), plant, Finding.Subject.PLANT).get(0);
    return new Simulation(
        design, start, reference, clamped, upsets.plus(new Upsets.Wave(place, form, size)));
  }

  /**
   * Adds this to the commands from time zero, unknown to the controller: a value for each input.
   */
  public Simulation load(double... values) {
    double[] level = checked("load", values, design.plant().inputCount());
    return load(sample -> level);
  }

  /** The same for a load that changes, given for each sample. */
  public Simulation load(IntFunction<double[]> values) {
    int inputs = design.plant().inputCount();
    Upsets loaded = upsets.withLoad(sample -> checked("load", values.apply(sample), inputs));
    return new Simulation(design, start, reference, clamped, loaded);
  }

  /** Adds white Gaussian noise to each reading. The same seed gives the same noise. */
  public Simulation noise(double deviation, long seed) {
    if (!(deviation >= 0 && Double.isFinite(deviation))) {
      throw new IllegalArgumentException("the noise needs a finite deviation, not below zero");
    }
    return new Simulation(design, start, reference, clamped, upsets.withNoise(deviation, seed));
  }

  /** Leaves the commands unclamped, which makes the loop linear. */
  public Simulation withoutLimits() {
    return new Simulation(design, start, reference, false, upsets);
  }

  /**
   * Runs the loop from time zero to the given sample, both included.
   *
   * @param samples how long to run
   * @param pointsPerSample 1 for the sampling instants alone. With more, a continuous plant is also
   *     solved at even times between them, and where a fractional delay makes its input change
   */
  public Trace run(int samples, int pointsPerSample) {
    if (samples < 0 || pointsPerSample < 1) {
      throw new IllegalArgumentException(
          "cannot run " + samples + " samples of " + pointsPerSample + " points");
    }
    SimulatedLoop loop = new SimulatedLoop(design, clamped, start, upsets, pointsPerSample);
    for (int k = 0; k <= samples; k++) {
      loop.step(checked("reference", reference.apply(k), references()), k < samples);
    }
    return new Trace(loop.times(), loop.states(), loop.inputs(), loop.commands());
  }

  private int references() {
    return design.controller().orElseThrow().referenceCount();
  }

  private static double[] checked(String name, double[] values, int length) {
    if (values.length != length || !Arrays.stream(values).allMatch(Double::isFinite)) {
      throw new IllegalArgumentException("the " + name + " needs " + length + " finite values");
    }
    return values.clone();
  }

  /**
   * What happened in a run. A loop that the limits make unstable may overflow to NaN or infinity.
   *
   * @param times one column: each point's time in samples, a whole number at a sampling instant
   * @param states the plant's own states, a row for each point
   * @param inputs what acts on the plant from each point on, that is after the delay and with the
   *     load
   * @param commands what the controller gave, a row for each sampling instant
   */
  public record Trace(Matrix times, Matrix states, Matrix inputs, Matrix commands) {
    /** An output of the plant, a row for each point. */
    public Matrix output(Output output) {
      return states.times(output.c().transpose()).plus(inputs.times(output.d().transpose()));
    }
  }
}
