package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Simulation;
import org.deadbeat.generator.internal.chart.Experiment.Kind;

/** Chooses what to simulate, how large and for how long, since a model says none of that. */
public final class Experiments {
  /** Signals this small beside the largest are taken for rounding. */
  static final double NOISE = 1e-11;

  private static final int MOST_REFERENCES = 2;
  private static final int LEAST_SAMPLES = 6;
  private static final int MOST_SAMPLES = 8192;
  private static final double MOST_PRODUCTS_PER_RUN = 5e7;
  private static final int MOST_STATES_BETWEEN_SAMPLES = 100;
  private static final int POINTS_PER_CHART = 320;
  private static final double SETTLED = 0.01;
  private static final double OVERDRIVE = 5;

  private final Design design;
  private final Plant plant;
  private final Controller controller;

  private Experiments(Design design) {
    this.design = design;
    plant = design.plant();
    controller = design.controller().orElseThrow();
  }

  /** Reference steps, a release where it shows something more, and a run into the limits. */
  public static List<Experiment> of(Design design) {
    return design.controller().isEmpty() ? List.of() : new Experiments(design).all();
  }

  private List<Experiment> all() {
    List<Experiment> all = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_REFERENCES, controller.referenceCount()); i++) {
      all.add(linear(i));
    }
    // An observer that starts right, as it does in a step from rest, is never put to work.
    if (all.isEmpty() || design.problem().measured().isPresent()) {
      all.add(linear(Experiment.RELEASE));
    }
    clamped(all.get(0)).ifPresent(all::add);
    return all;
  }

  /** The largest run of a round size in which no command is clamped. */
  private Experiment linear(int reference) {
    Settling unit = settle(simulation(reference, 1).withoutLimits());
    double room = room(unit.commands());
    double size = isUsable(room) ? Axis.roundDown(room) : 1;
    int steps = design.steps().orElse(0);
    int samples = unit.horizon();
    if (steps > 0) {
      samples = Math.min(Math.max(samples, steps + 2 + steps / 4), 4 * steps + 24);
    }
    Simulation.Trace trace = run(simulation(reference, size).withoutLimits(), samples);
    Kind kind = room > 0 ? Kind.WITHIN_LIMITS : Kind.LIMITS_IGNORED;
    return new Experiment(design, reference, size, kind, room, true, trace);
  }

  /** A larger run, but one whose final commands, if it is a step, the limits still allow. */
  private Optional<Experiment> clamped(Experiment linear) {
    double size = linear.room() > 0 ? OVERDRIVE * linear.room() : Double.POSITIVE_INFINITY;
    if (linear.isStep()) {
      Matrix commands = linear.trace().commands();
      Matrix steady = commands.rowRange(commands.rows() - 1, commands.rows());
      boolean needsCommand = steady.maxAbs() > SETTLED * SETTLED * commands.maxAbs();
      size = needsCommand ? Math.min(size, 0.9 * linear.size() * room(steady)) : size;
    }
    if (!isUsable(size) || Axis.roundDown(size) <= linear.room()) {
      return Optional.empty();
    }
    size = Axis.roundDown(size);
    Simulation simulation = simulation(linear.reference(), size);
    Settling settling = settle(simulation);
    int shown = linear.trace().commands().rows() - 1;
    int samples = settling.settles() ? Math.max(shown, settling.horizon()) : 4 * shown;
    Simulation.Trace trace = run(simulation, Math.min(samples, mostSamples()));
    return Optional.of(
        new Experiment(
            design,
            linear.reference(),
            size,
            Kind.CLAMPED,
            linear.room(),
            settling.settles(),
            trace));
  }

  private Simulation simulation(int reference, double size) {
    if (reference == Experiment.RELEASE) {
      double[] state = new double[plant.ownOrder()];
      Arrays.fill(state, size);
      return Simulation.of(design).from(state);
    }
    double[] values = new double[controller.referenceCount()];
    values[reference] = size;
    return Simulation.of(design).reference(values);
  }

  private Simulation.Trace run(Simulation simulation, int samples) {
    boolean between = plant.ownOrder() + plant.inputCount() <= MOST_STATES_BETWEEN_SAMPLES;
    int points = Math.max(samples > 1000 ? 1 : 4, Math.min(16, POINTS_PER_CHART / samples));
    return simulation.run(samples, between ? points : 1);
  }

  /** By what factor these commands could grow before one reaches its limit. */
  private double room(Matrix commands) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < commands.columns(); i++) {
      Plant.Limits limits = plant.limits().get(i);
      if (limits.low() > 0 || limits.high() < 0) {
        return 0;
      }
      double lowest = Columns.lowest(commands, i);
      double highest = Columns.highest(commands, i);
      double noise = NOISE * Math.max(-lowest, highest);
      room = lowest < -noise ? Math.min(room, Math.abs(limits.low() / lowest)) : room;
      room = highest > noise ? Math.min(room, Math.abs(limits.high() / highest)) : room;
    }
    return room;
  }

  private static boolean isUsable(double size) {
    return size > 1 / Axis.LARGEST && size < Axis.LARGEST;
  }

  /** The commands of a long run, and how much of it is worth showing. */
  private record Settling(Matrix commands, int horizon, boolean settles) {}

  /** Runs ever longer, until the second half of a run is quiet. */
  private Settling settle(Simulation simulation) {
    int most = mostSamples();
    // A shorter run could end before a delayed command has acted.
    int samples = Math.min(most, Math.max(32, 4 * (int) Math.ceil(plant.delay())));
    for (; ; samples = Math.min(most, 4 * samples)) {
      Simulation.Trace trace = simulation.run(samples, 1);
      boolean finite = trace.states().isFinite() && trace.commands().isFinite();
      int busy = finite ? Math.max(lastBusy(trace.states()), lastBusy(trace.commands())) : samples;
      boolean settles = 2 * busy <= samples;
      if (settles || !finite || samples == most) {
        int horizon = Math.max(LEAST_SAMPLES, Math.min(samples, busy + busy / 3 + 3));
        return new Settling(trace.commands(), horizon, settles);
      }
    }
  }

  private int mostSamples() {
    double width = plant.order() + plant.inputCount() + controller.order();
    return (int) Math.max(32, Math.min(MOST_SAMPLES, MOST_PRODUCTS_PER_RUN / (width * width)));
  }

  /** The last sample at which some signal is visibly away from its final value. */
  private static int lastBusy(Matrix signals) {
    double noise = NOISE * signals.maxAbs();
    int busy = 0;
    for (int j = 0; j < signals.columns(); j++) {
      double band = SETTLED * (Columns.highest(signals, j) - Columns.lowest(signals, j)) + noise;
      double end = Columns.last(signals, j);
      for (int k = signals.rows() - 1; k > busy; k--) {
        if (Math.abs(signals.get(k, j) - end) > band) {
          busy = k;
        }
      }
    }
    return busy;
  }
}
