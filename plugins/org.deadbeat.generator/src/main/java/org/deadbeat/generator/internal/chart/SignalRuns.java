package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.deadbeat.core.Design;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.Waveform;
import org.deadbeat.generator.internal.text.SignalNames;

/** Chooses runs that show the ramps, sines and disturbances which a design declares. */
final class SignalRuns {
  private static final int MOST_FED_FORWARD = 2;
  private static final int LEAST_WINDOW = 6;
  private static final int MOST_WINDOW = 1000;
  private static final int MOST_SETTLING = 20_000;
  private static final int MOST_STATES_BETWEEN_SAMPLES = 100;
  private static final double MOST_PRODUCTS = 1e8;

  /** The time constants after which a transient is too small to hide the ripple. */
  private static final double TIME_CONSTANTS = 16;

  /**
   * A run with one signal, the sum of its waveforms' unit signals.
   *
   * @param signal its value at a time in samples
   * @param followed whether it is the reference of the output's first row
   * @param settled the sample from which the transient is over
   */
  record Run(
      String title,
      String name,
      DoubleUnaryOperator signal,
      boolean followed,
      int settled,
      Simulation.Trace trace) {}

  private final Design design;
  private final Problem problem;
  private final Plant plant;
  private final Simulation atRest;
  private final int settled;

  private SignalRuns(Design design, OptionalInt wanted) {
    this.design = design;
    problem = design.problem();
    plant = design.plant();
    atRest = Simulation.of(design).withoutLimits();
    double width = plant.order() + design.controller().orElseThrow().order();
    int affordable = (int) Math.min(MOST_SETTLING, MOST_PRODUCTS / (width * width) / 8);
    settled =
        wanted.isPresent()
            ? Math.min(Math.max(affordable, design.steps().orElse(0)), wanted.getAsInt())
            : design.steps().orElseGet(() -> Math.min(affordable, fadingSamples()));
  }

  /** None for a design that declares only steps, and feeds nothing measured forward. */
  static List<Run> of(Design design) {
    return of(design, OptionalInt.empty());
  }

  /**
   * A run of the first design with another, as long as before; absent unless it declares the same.
   */
  static Optional<Run> repeated(Design first, Run run, Design other) {
    return of(other, OptionalInt.of(Experiments.asLong(run.settled(), first, other))).stream()
        .filter(again -> again.title().equals(run.title()))
        .findFirst();
  }

  private static List<Run> of(Design design, OptionalInt settled) {
    Problem problem = design.problem();
    boolean declares =
        moves(problem.references())
            || moves(problem.rejected())
            || !problem.measuredDisturbances().isEmpty();
    return declares ? new SignalRuns(design, settled).all() : List.of();
  }

  private List<Run> all() {
    List<Run> runs = new ArrayList<>();
    if (moves(problem.references())) {
      runs.add(reference());
    }
    for (Feedforward known : problem.feedforward()) {
      if (known instanceof Feedforward.Measured measured
          && problem.measuredDisturbances().indexOf(known.disturbance()) < MOST_FED_FORWARD) {
        runs.add(disturbance("Feeding forward ", known.disturbance(), measured.waveforms()));
      }
    }
    if (moves(problem.rejected())) {
      List<String> carriers = new ArrayList<>(plant.disturbances());
      problem.feedforward().forEach(known -> carriers.remove(known.disturbance()));
      carriers.addAll(problem.measuredDisturbances());
      runs.add(
          carriers.isEmpty()
              ? load()
              : disturbance("Rejecting ", carriers.get(0), problem.rejected()));
    }
    return runs;
  }

  private Run reference() {
    List<Waveform> sum = problem.references();
    DoubleUnaryOperator signal = signal(sum);
    int rows = problem.tracked().orElseThrow().size();
    String title = "Following " + spelled(sum) + " in " + SignalNames.references(design).get(0);
    return new Run(
        title, "reference", signal, true, settled, run(atRest.reference(first(signal, rows)), sum));
  }

  private Run load() {
    List<Waveform> sum = problem.rejected();
    DoubleUnaryOperator signal = signal(sum);
    String title = "Rejecting " + spelled(sum) + " at " + plant.inputs().get(0);
    return new Run(
        title,
        "load",
        signal,
        false,
        settled,
        run(atRest.load(first(signal, plant.inputCount())), sum));
  }

  private Run disturbance(String verb, String name, List<Waveform> sum) {
    Simulation simulation = atRest;
    for (Waveform waveform : sum) {
      simulation = simulation.disturbance(name, waveform, size(waveform, sum));
    }
    return new Run(
        verb + spelled(sum) + " in " + name,
        name,
        signal(sum),
        false,
        settled,
        run(simulation, sum));
  }

  private Simulation.Trace run(Simulation simulation, List<Waveform> sum) {
    int samples = settled + window(sum);
    int points = samples > MOST_WINDOW ? 4 : 8;
    return simulation.run(samples, plant.ownOrder() > MOST_STATES_BETWEEN_SAMPLES ? 1 : points);
  }

  /** What is shown after the transient: a period of the slowest sine. */
  private int window(List<Waveform> sum) {
    double period =
        sum.stream()
            .filter(Waveform.Sine.class::isInstance)
            .mapToDouble(sine -> 2 * Math.PI / angle(sine))
            .max()
            .orElse(0);
    return (int) Math.max(LEAST_WINDOW, Math.min(MOST_WINDOW, Math.round(period)));
  }

  private DoubleUnaryOperator signal(List<Waveform> sum) {
    double[] sizes = sum.stream().mapToDouble(waveform -> size(waveform, sum)).toArray();
    return time ->
        IntStream.range(0, sizes.length).mapToDouble(i -> sizes[i] * unit(sum.get(i), time)).sum();
  }

  /** A ramp rises by one in the whole run. */
  private double size(Waveform waveform, List<Waveform> sum) {
    return waveform instanceof Waveform.Ramp ? 1.0 / (settled + window(sum)) : 1;
  }

  private double unit(Waveform waveform, double time) {
    if (waveform instanceof Waveform.Sine) {
      return StrictMath.sin(angle(waveform) * time);
    }
    return waveform instanceof Waveform.Ramp ? time : 1;
  }

  private double angle(Waveform sine) {
    return 2 * Math.PI * (((Waveform.Sine) sine).hertz() * plant.sampleTime().orElseThrow());
  }

  private int fadingSamples() {
    double radius =
        Math.min(design.poles().get(0).abs(), design.certificate().orElseThrow().radiusBound());
    int exact = plant.order() + design.controller().orElseThrow().order();
    return (int) Math.max(exact, TIME_CONSTANTS / Math.abs(StrictMath.log(radius)));
  }

  private static IntFunction<double[]> first(DoubleUnaryOperator signal, int count) {
    return sample -> {
      double[] values = new double[count];
      values[0] = signal.applyAsDouble(sample);
      return values;
    };
  }

  private static boolean moves(List<Waveform> sum) {
    return !sum.stream().allMatch(Waveform.Step.class::isInstance);
  }

  private static String spelled(List<Waveform> sum) {
    return sum.size() > 3
        ? sum.size() + " waveforms"
        : String.join(", ", sum.stream().map(Waveform::spelling).toList());
  }
}
