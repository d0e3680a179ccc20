package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.generator.internal.chart.Experiment.Kind;
import org.deadbeat.generator.internal.chart.Stimulus.Source;

/** Chooses what to simulate, how large and for how long, since a model says none of that. */
public final class Experiments {
  private static final int MOST_REFERENCES = 2;
  private static final int LEAST_SAMPLES = 32;
  private static final int NOISY_SAMPLES = 150;
  private static final int PERIODS = 2;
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
  private final Simulation.Trace rest;

  Experiments(Design design) {
    this.design = design;
    plant = design.plant();
    controller = design.controller().orElseThrow();
    rest = Simulation.of(design).withoutLimits().run(0, 1);
  }

  /** Reference steps, a release where it shows more, a load, noise, and a run into the limits. */
  public static List<Experiment> of(Design design) {
    return design.controller().isEmpty() ? List.of() : new Experiments(design).all();
  }

  /**
   * The same run with another design, whose own limits apply; absent if it takes no such signal.
   */
  public static Optional<Experiment> repeated(Experiment first, Design other) {
    if (other.equals(first.design())) {
      return Optional.of(first);
    }
    if (!first.stimulus().suits(other)) {
      return Optional.empty();
    }
    Experiments experiments = new Experiments(other);
    int wanted = asLong(first.trace().commands().rows() - 1, first.design(), other);
    int samples = Math.max(1, Math.min(wanted, experiments.mostSamples()));
    Simulation simulation = first.stimulus().simulation(other, first.size());
    Simulation.Trace trace =
        experiments.run(
            first.kind() == Kind.LIMITS_IGNORED ? simulation.withoutLimits() : simulation, samples);
    return Optional.of(
        new Experiment(other, first.stimulus(), first.size(), first.kind(), first.room(), trace));
  }

  /** The samples of another design that last as long as these of the first. */
  static int asLong(int samples, Design first, Design other) {
    double stretch = first.plant().sampleTime().orElse(1) / other.plant().sampleTime().orElse(1);
    return (int) Math.rint(stretch * samples);
  }

  private List<Experiment> all() {
    List<Stimulus> stimuli = new ArrayList<>();
    boolean steps =
        !design.problem().references().stream().allMatch(Waveform.Sine.class::isInstance);
    for (int i = 0; steps && i < Math.min(MOST_REFERENCES, controller.referenceCount()); i++) {
      stimuli.add(new Stimulus(Source.REFERENCE, i));
    }
    if (Stimulus.period(design).isPresent()) {
      stimuli.add(new Stimulus(Source.SINE, 0));
    }
    // An observer that starts right, as it does in a step from rest, is never put to work.
    if (stimuli.isEmpty()
        || (design.problem().measured().isPresent() && plant.realised().isEmpty())) {
      stimuli.add(new Stimulus(Source.RELEASE, 0));
    }
    stimuli.add(new Stimulus(Source.LOAD, 0));
    stimuli.add(new Stimulus(Source.NOISE, 0));
    List<Settling> units = new ArrayList<>();
    List<Experiment> all = new ArrayList<>();
    for (Stimulus stimulus : stimuli) {
      Simulation linear = stimulus.simulation(design, 1).withoutLimits();
      Settling unit = stimulus.diesOut() ? settle(linear) : endless(stimulus, linear);
      units.add(unit);
      all.add(linear(stimulus, unit));
    }
    clamped(all.get(0), units.get(0)).ifPresent(all::add);
    return all;
  }

  /** The largest run of a round size in which no command is clamped, from one of size 1. */
  private Experiment linear(Stimulus stimulus, Settling unit) {
    double room = room(unit.trace().commands());
    double size = isUsable(room) ? Axis.roundDown(room) : 1;
    int steps = design.steps().orElse(0);
    if (steps > 0 && stimulus.source() == Source.REFERENCE) {
      steps = Math.max(steps, MoveRuns.steps(design));
    }
    int samples = unit.horizon();
    if (steps > 0 && stimulus.diesOut()) {
      samples = Math.min(Math.max(samples, steps + 2 + steps / 4), 4 * steps + 24);
    }
    Simulation.Trace trace = run(stimulus.simulation(design, size).withoutLimits(), samples);
    Kind kind = room > 0 ? Kind.WITHIN_LIMITS : Kind.LIMITS_IGNORED;
    return new Experiment(design, stimulus, size, kind, room, trace);
  }

  /** A larger run, but one whose final commands the limits still allow. */
  private Optional<Experiment> clamped(Experiment linear, Settling unit) {
    double wanted = linear.room() > 0 ? OVERDRIVE * linear.room() : Double.POSITIVE_INFINITY;
    wanted = Math.min(wanted, 0.9 * room(unit.steadyCommands()));
    if (!unit.settles() || !isUsable(wanted) || Axis.roundDown(wanted) <= linear.room()) {
      return Optional.empty();
    }
    double size = Axis.roundDown(wanted);
    Simulation simulation = linear.stimulus().simulation(design, size);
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
    return Optional.of(new Experiment(design, linear.stimulus(), size, kind, linear.room(), trace));
  }

  private Simulation.Trace run(Simulation simulation, int samples) {
    boolean between = plant.ownOrder() + plant.inputCount() <= MOST_STATES_BETWEEN_SAMPLES;
    int points = Math.max(samples > 1000 ? 1 : 4, Math.min(16, POINTS_PER_CHART / samples));
    return simulation.run(samples, between ? points : 1);
  }

  /** By what factor these commands could grow before one reaches its limit. */
  double room(Matrix commands) {
    return Headroom.of(plant, rest.commands(), commands);
  }

  static boolean isUsable(double size) {
    return size > 1 / Axis.LARGEST && size < Axis.LARGEST;
  }

  private Settling endless(Stimulus stimulus, Simulation simulation) {
    double wanted =
        stimulus.source() == Source.SINE
            ? Math.max(
                PERIODS * Stimulus.period(design).orElseThrow(),
                2 * design.steps().orElse(LEAST_SAMPLES))
            : NOISY_SAMPLES;
    int samples = (int) Math.min(Math.rint(wanted), mostSamples());
    return new Settling(fromRest(simulation, samples), samples, false);
  }

  /** Runs until the loop is quiet, as far as that is affordable. */
  Settling settle(Simulation simulation) {
    // A shorter run could end before a delayed command has acted, or in a pause of a move.
    int least =
        Math.max(LEAST_SAMPLES, 4 * (int) Math.ceil(plant.delay())) + 3 * MoveRuns.steps(design);
    return Settling.of(samples -> fromRest(simulation, samples), least, mostSamples());
  }

  /** A run less the rest under known constants: the part that scales with its size. */
  Simulation.Trace fromRest(Simulation simulation, int samples) {
    Simulation.Trace trace = simulation.run(samples, 1);
    Matrix each = Matrix.generate(samples + 1, 1, (i, j) -> 1);
    return new Simulation.Trace(
        trace.times(),
        trace.states().minus(each.times(rest.states())),
        trace.inputs().minus(each.times(rest.commands())),
        trace.commands().minus(each.times(rest.commands())));
  }

  private int mostSamples() {
    double width = plant.order() + plant.inputCount();
    double terms = design.realisation().orElseThrow().step().mapToDouble(WeightedSum::size).sum();
    int affordable = (int) Math.min(MOST_SAMPLES, MOST_PRODUCTS_PER_RUN / (width * width + terms));
    return Math.max(
        affordable, LEAST_SAMPLES + (int) Math.ceil(plant.delay()) + 3 * MoveRuns.steps(design));
  }
}
