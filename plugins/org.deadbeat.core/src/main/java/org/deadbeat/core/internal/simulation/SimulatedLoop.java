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
import org.deadbeat.core.internal.system.Sampling;
import org.deadbeat.core.internal.system.StateSpace;

/** One run of a closed loop, and its record so far. */
public final class SimulatedLoop {
  /** A change of input this near an even point, in samples, needs no point of its own. */
  private static final double SAME_TIME = 1e-9;

  /** A part of a sample: where it ends, the plant over it, and the age of the command that acts. */
  private record Stretch(double end, StateSpace plant, int age) {}

  private final Plant plant;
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
  private double[] state;

  public SimulatedLoop(Design design, boolean clamped, double[] start, Upsets upsets, int points) {
    this.upsets = upsets;
    random = new Random(upsets.seed());
    plant = design.plant();
    Realisation code = design.realisation().orElseThrow();
    controller = new Execution(code);
    measured = design.problem().measured();
    clamp = clamped ? Optional.of(new Clamp(plant, code.format())) : Optional.empty();
    stretches = plant.isContinuous() && points > 1 ? stretches(plant, points) : List.of();
    state = Arrays.copyOf(start, plant.order());
  }

  /** Takes one sample, and records it, with the time until the next if that is asked for. */
  public void step(double[] reference, boolean withInterval) {
    Cancellation.check();
    int k = commands.size();
    int age = (int) Math.ceil(plant.delay());
    double[] own = Arrays.copyOf(state, plant.ownOrder());
    double[] noise = upsets.noise(random, measured.map(Output::size).orElse(own.length));
    // With no delay this sample's command is still zero here; no command uses a reading that it
    // moves.
    double[] applied = controller.commands(measure(own, command(k - age), noise), reference);
    clamp.ifPresent(limits -> limits.apply(applied));
    commands.add(applied);
    loaded.add(upsets.loaded(applied));
    controller.advance(measure(own, command(k - age), noise), applied);
    state = combine(plant.a(), state, plant.b(), command(k));

    record(k, own, command(k - age));
    for (int i = 0; withInterval && i + 1 < stretches.size(); i++) {
      Stretch stretch = stretches.get(i);
      own = combine(stretch.plant().a(), own, stretch.plant().b(), command(k - stretch.age()));
      record(k + stretch.end(), own, command(k - stretches.get(i + 1).age()));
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

  private static List<Stretch> stretches(Plant plant, int points) {
    StateSpace given = new StateSpace(plant.givenA(), plant.givenB());
    double seconds = plant.sampleTime().orElseThrow();
    int whole = (int) plant.delay();
    double change = plant.delay() - whole;
    StateSpace even = Sampling.hold(given, seconds / points);
    List<Stretch> stretches = new ArrayList<>();
    for (int i = 0; i < points; i++) {
      double start = (double) i / points;
      double end = (double) (i + 1) / points;
      if (start + SAME_TIME < change && change < end - SAME_TIME) {
        stretches.add(
            new Stretch(change, Sampling.hold(given, (change - start) * seconds), whole + 1));
        stretches.add(new Stretch(end, Sampling.hold(given, (end - change) * seconds), whole));
      } else {
        stretches.add(new Stretch(end, even, (start + end) / 2 < change ? whole + 1 : whole));
      }
    }
    return stretches;
  }

  /** The command of a sample as the plant gets it, with the load. */
  private double[] command(int sample) {
    return sample >= 0 && sample < loaded.size()
        ? loaded.get(sample)
        : new double[plant.inputCount()];
  }

  private double[] measure(double[] own, double[] acting, double[] noise) {
    double[] readings =
        measured.isEmpty()
            ? own.clone()
            : combine(measured.get().c(), own, measured.get().d(), acting);
    Arrays.setAll(readings, i -> readings[i] + noise[i]);
    return readings;
  }

  private void record(double time, double[] own, double[] acting) {
    times.add(new double[] {time});
    states.add(own);
    inputs.add(acting);
  }

  /** A x + B u. */
  private static double[] combine(Matrix a, double[] x, Matrix b, double[] u) {
    double[] sums = new double[a.rows()];
    add(sums, a, x);
    add(sums, b, u);
    return sums;
  }

  private static void add(double[] sums, Matrix matrix, double[] vector) {
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        sums[i] += matrix.get(i, j) * vector[j];
      }
    }
  }

  private static Matrix rows(List<double[]> rows) {
    return Matrix.of(rows.toArray(new double[0][]));
  }
}
