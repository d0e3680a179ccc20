package org.deadbeat.core.internal.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.code.Clamp;
import org.deadbeat.core.code.Execution;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.plant.WorkingPoint;
import org.deadbeat.core.internal.system.Sampling;
import org.deadbeat.core.internal.system.StateSpace;

/** One run of a closed loop, and its record so far. */
public final class SimulatedLoop {
  /** A change of input this near an even point, in samples, needs no point of its own. */
  private static final double SAME_TIME = 1e-9;

  /**
   * A part of a sample, and the plant over it.
   *
   * @param effects of each of the disturbances' waves
   */
  private record Stretch(double start, double end, StateSpace plant, List<Matrix> effects) {}

  private final Plant plant;
  private final StateSpace ownRows;
  private final int[] delaySources;
  private final Execution controller;
  private final Optional<Output> measured;
  private final Optional<Clamp> clamp;
  private final List<Stretch> stretches;
  private final List<double[]> times = new ArrayList<>();
  private final List<double[]> states = new ArrayList<>();
  private final List<double[]> inputs = new ArrayList<>();
  private final List<double[]> commands = new ArrayList<>();
  private final List<double[]> loaded = new ArrayList<>();
  private final Upsets upsets;
  private final Random random;
  private final int[] passed;
  private final List<Matrix> effects;
  private final double[] resting;
  private double[] state;

  public SimulatedLoop(Design design, boolean clamped, double[] start, Upsets upsets, int points) {
    this.upsets = upsets;
    random = new Random(upsets.seed());
    plant = design.plant();
    delaySources = Plants.delayLine(plant).sources();
    ownRows =
        new StateSpace(
            plant.a().rowRange(0, plant.ownOrder()), plant.b().rowRange(0, plant.ownOrder()));
    Realisation code = design.realisation().orElseThrow();
    controller = new Execution(code);
    measured = design.problem().measured();
    clamp = clamped ? Optional.of(new Clamp(plant, code.format())) : Optional.empty();
    stretches = plant.isContinuous() && points > 1 ? stretches(points) : List.of();
    passed =
        design.problem().measuredDisturbances().stream()
            .mapToInt(plant.disturbances()::indexOf)
            .toArray();
    effects = effects(1);
    WorkingPoint rest = WorkingPoint.of(design);
    resting = rest.command().toRowMajor();
    state = rest.state().toRowMajor();
    if (rest.state().above(rest.command()).maxAbs() > 0) {
      double[] own = Arrays.copyOf(state, plant.ownOrder());
      double[] readings = measured.map(y -> combine(y.c(), own, y.d(), resting)).orElse(own);
      controller.start(readings, new double[0], resting);
    }
    for (int i = 0; i < start.length; i++) {
      state[i] += start[i];
    }
  }

  /** Takes one sample, and records it, with the time until the next if that is asked for. */
  public void step(double[] reference, boolean withInterval) {
    Cancellation.check();
    int k = commands.size();
    double[] own = Arrays.copyOf(state, plant.ownOrder());
    double[] noise = upsets.noise(random, measured.map(Output::size).orElse(own.length));
    // With no delay this sample's command is still zero here; no command uses a reading that it
    // moves.
    double[] applied = controller.commands(measure(k, own, noise), reference);
    clamp.ifPresent(limits -> limits.apply(applied));
    commands.add(applied);
    loaded.add(upsets.loaded(k, applied));
    controller.advance(measure(k, own, noise), applied);
    state = next(command(k));
    disturb(state, effects, k);

    record(k, own, acting(k, 0));
    for (int i = 0; withInterval && i + 1 < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      own = combine(stretch.plant.a(), own, stretch.plant.b(), acting(k, stretch));
      disturb(own, stretch.effects, k + stretch.start);
      record(k + stretch.end, own, acting(k, stretches.get(i + 1)));
    }
  }

  public Matrix times() {
    return rows(times);
  }

  public Matrix states() {
    return rows(states);
  }

  public Matrix inputs() {
    return rows(inputs);
  }

  public Matrix commands() {
    return rows(commands);
  }

  /** Even parts, split further where a fractional delay makes an input change. */
  private List<Stretch> stretches(int points) {
    Stretch even = stretch(0, 1.0 / points);
    List<Double> changes = plant.delays().stream().map(delay -> delay % 1).sorted().toList();
    List<Stretch> parts = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      double first = (double) i / points;
      double end = (double) (i + 1) / points;
      double start = first;
      for (double change : changes) {
        if (start + SAME_TIME < change && change < end - SAME_TIME) {
          parts.add(stretch(start, change));
          start = change;
        }
      }
      parts.add(
          start > first ? stretch(start, end) : new Stretch(start, end, even.plant, even.effects));
    }
    return parts;
  }

  private Stretch stretch(double start, double end) {
    StateSpace given = new StateSpace(plant.givenA(), plant.givenB());
    double seconds = (end - start) * plant.sampleTime().orElseThrow();
    return new Stretch(start, end, Sampling.hold(given, seconds), effects(end - start));
  }

  private List<Matrix> effects(double samples) {
    return upsets.disturbances().stream()
        .map(wave -> wave.form().effect(plant, wave.disturbance(), samples))
        .toList();
  }

  /** Adds what the disturbances do to the own states from this time on. */
  private void disturb(double[] moved, List<Matrix> maps, double time) {
    for (int i = 0; i < maps.size(); i++) {
      add(moved, maps.get(i), upsets.disturbances().get(i).stateAt(time));
    }
  }

  /** The command of a sample as the plant gets it, with the load. */
  private double[] command(int sample) {
    if (sample < 0) {
      return resting;
    }
    return sample < loaded.size() ? loaded.get(sample) : new double[plant.inputCount()];
  }

  private double[] acting(int sample, Stretch stretch) {
    return acting(sample, (stretch.start + stretch.end) / 2);
  }

  /** What acts on the plant when this part of a sample has passed. */
  private double[] acting(int sample, double part) {
    double[] acting = new double[plant.inputCount()];
    Arrays.setAll(acting, i -> command(sample - (int) Math.ceil(plant.delays().get(i) - part))[i]);
    return acting;
  }

  /** The readings, and then the disturbances that the controller is told of. */
  private double[] measure(int sample, double[] own, double[] noise) {
    double[] readings =
        measured.map(y -> combine(y.c(), own, y.d(), acting(sample, 0))).orElse(own);
    double[] all = new double[readings.length + passed.length];
    Arrays.setAll(
        all,
        i ->
            i < readings.length
                ? readings[i] + noise[i]
                : upsets.disturbance(passed[i - readings.length], sample));
    return all;
  }

  private void record(double time, double[] own, double[] acting) {
    times.add(new double[] {time});
    states.add(own);
    inputs.add(acting);
  }

  /** The plant's next state. Its delay states only move down their line. */
  private double[] next(double[] command) {
    int own = plant.ownOrder();
    double[] next = Arrays.copyOf(combine(ownRows.a(), state, ownRows.b(), command), state.length);
    for (int i = 0; i < delaySources.length; i++) {
      int tap = own + delaySources[i];
      next[own + i] = tap < state.length ? state[tap] : command[tap - state.length];
    }
    return next;
  }

  /** A x + B u. */
  private static double[] combine(Matrix a, double[] x, Matrix b, double[] u) {
    double[] sums = new double[a.rows()];
    add(sums, a, x);
    add(sums, b, u);
    return sums;
  }

  private static void add(double[] sums, Matrix matrix, double[] vector) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < vector.length; j++) {
        sums[i] += matrix.get(i, j) * vector[j];
      }
    }
  }

  private static Matrix rows(List<double[]> rows) {
    return Matrix.of(rows.toArray(new double[0][]));
  }
}
