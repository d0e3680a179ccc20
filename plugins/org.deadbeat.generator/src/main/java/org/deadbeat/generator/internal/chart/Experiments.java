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
  private static final int MOST_REFERENCES = 2;
  private static final int LEAST_SAMPLES = 32;
  private static final int MOST_SAMPLES = 8192;
  private static final double MOST_PRODUCTS_PER_RUN = 5e7;
  private static final int MOST_STATES_BETWEEN_SAMPLES = 100;
  private static final int POINTS_PER_CHART = 320;
  private static final double OVERDRIVE = 5;

  /** A clamped run that grows this far past the linear one is shown no further. */
  private static final double RUNAWAY = 20;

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
    List<Integer> references = new ArrayList<>();
    for (int i = 0; i < Math.min(MOST_REFERENCES, controller.referenceCount()); i++) {
      references.add(i);
    }
    // An observer that starts right, as it does in a step from rest, is never put to work.
    if (references.isEmpty() || design.problem().measured().isPresent()) {
      references.add(Experiment.RELEASE);
    }
    List<Settling> units = new ArrayList<>();
    List<Experiment> all = new ArrayList<>();
    for (int reference : references) {
      Settling unit = settle(simulation(reference, 1).withoutLimits());
      units.add(unit);
      all.add(linear(reference, unit));
    }
    clamped(all.get(0), units.get(0)).ifPresent(all::add);
    return all;
  }

  /** The largest run of a round size in which no command is clamped, from one of size 1. */
  private Experiment linear(int reference, Settling unit) {
    double room = room(unit.trace().commands());
    double size = isUsable(room) ? Axis.roundDown(room) : 1;
    int steps = design.steps().orElse(0);
    int samples = unit.horizon();
    if (steps > 0) {
      samples = Math.min(Math.max(samples, steps + 2 + steps / 4), 4 * steps + 24);
    }
    Simulation.Trace trace = run(simulation(reference, size).withoutLimits(), samples);
    Kind kind = room > 0 ? Kind.WITHIN_LIMITS : Kind.LIMITS_IGNORED;
    return new Experiment(design, reference, size, kind, room, trace);
  }

  /** A larger run, but one whose final commands the limits still allow. */
  private Optional<Experiment> clamped(Experiment linear, Settling unit) {
    double wanted = linear.room() > 0 ? OVERDRIVE * linear.room() : Double.POSITIVE_INFINITY;
    wanted = Math.min(wanted, 0.9 * room(unit.steadyCommands()));
    if (!unit.settles() || !isUsable(wanted) || Axis.roundDown(wanted) <= linear.room()) {
      return Optional.empty();
    }
    double size = Axis.roundDown(wanted);
    Simulation simulation = simulation(linear.reference(), size);
    Settling settling = settle(simulation);
    boolean recovers = settling.restsLike(unit, size);
    int shown = linear.trace().commands().rows() - 1;
    double far = RUNAWAY * size * unit.trace().states().maxAbs();
    int samples =
        recovers
            ? Math.max(shown, settling.horizon())
            : Math.min(4 * shown, settling.samplesWithin(far));
    Kind kind = recovers ? Kind.CLAMPED : Kind.LOST;
    Simulation.Trace trace = run(simulation, samples);
    return Optional.of(
        new Experiment(design, linear.reference(), size, kind, linear.room(), trace));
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
      double noise = Settling.NOISE * Math.max(-lowest, highest);
      room = lowest < -noise ? Math.min(room, Math.abs(limits.low() / lowest)) : room;
      room = highest > noise ? Math.min(room, Math.abs(limits.high() / highest)) : room;
    }
    return room;
  }

  private static boolean isUsable(double size) {
    return size > 1 / Axis.LARGEST && size < Axis.LARGEST;
  }

  private Settling settle(Simulation simulation) {
    double width = plant.order() + plant.inputCount() + controller.order();
    int most = (int) Math.min(MOST_SAMPLES, MOST_PRODUCTS_PER_RUN / (width * width));
    // A shorter run could end before a delayed command has acted.
    int delay = (int) Math.ceil(plant.delay());
    int least = Math.max(LEAST_SAMPLES, 4 * delay);
    return Settling.of(simulation, least, Math.max(most, LEAST_SAMPLES + delay));
  }
}
