package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.internal.chart.Experiment.Kind;
import org.deadbeat.generator.internal.chart.Series.Style;
import org.deadbeat.generator.internal.chart.Stimulus.Source;

/** An experiment as charts. States and inputs get one each, since their units differ. */
public final class ResponseFigures {
  private static final int MOST_STATES = 5;
  private static final int MOST_INPUTS = 3;

  /** A limit is drawn if that leaves the signal this share of the chart's height. */
  private static final double LEAST_SHARE = 0.15;

  /** An error below this part of a step is rounding, in floats too. */
  private static final double AT_REST = 1e-5;

  private static final String NOT_COVERED =
      "Clamping makes the loop nonlinear, so the certificate does not cover this run.";

  private final Experiment experiment;
  private final Design design;
  private final Plant plant;
  private final Simulation.Trace trace;
  private final Source source;
  private final double sample;
  private final double[] times;
  private final Axis timeAxis;

  private ResponseFigures(Experiment experiment) {
    this.experiment = experiment;
    design = experiment.design();
    plant = design.plant();
    trace = experiment.trace();
    source = experiment.stimulus().source();
    int samples = trace.commands().rows() - 1;
    TimeAxis time = TimeAxis.of(plant, 0, samples);
    sample = time.sample();
    times = trace.times().times(sample).toRowMajor();
    timeAxis = time.axis();
  }

  public static Figure of(Experiment experiment) {
    ResponseFigures figures = new ResponseFigures(experiment);
    return new Figure(figures.title(), figures.caption(), figures.charts());
  }

  private String title() {
    String what = experiment.stimulus().title(design, experiment.size());
    return experiment.isClamped() ? what + ", into the limits" : what;
  }

  private String caption() {
    List<String> sentences = new ArrayList<>();
    if (source == Source.LOAD) {
      sentences.add("From time zero the load adds to the command, unknown to the controller.");
    } else if (source == Source.NOISE) {
      sentences.add("The noise is white and Gaussian, with that standard deviation.");
      design.margins().ifPresent(margins -> sentences.add(noiseSentence(margins)));
    } else if (source == Source.RELEASE && design.problem().measured().isPresent()) {
      sentences.add("The controller starts out knowing nothing of the state.");
    }
    sentences.add(limitsSentence());
    if (experiment.isLeading() && experiment.stimulus().index() == 0) {
      if (showsBetweenSamples()) {
        sentences.add("The curves follow the continuous plant between the samples too.");
      }
      if (plant.delay() > 0) {
        sentences.add("Inputs are drawn as they reach the plant, after the delay.");
      }
      if ((plant.ownOrder() > MOST_STATES && plant.realised().isEmpty())
          || plant.inputCount() > MOST_INPUTS) {
        sentences.add("Only the first few states and inputs are drawn.");
      }
    }
    return String.join(" ", sentences);
  }

  private String noiseSentence(Margins margins) {
    return "In the long run the command's root mean square is "
        + Figures.of(margins.noiseGain() * experiment.size(), 3)
        + ".";
  }

  private String limitsSentence() {
    String room = Figures.of(experiment.room(), 3);
    return switch (experiment.kind()) {
      case WITHIN_LIMITS ->
          Double.isFinite(experiment.room())
              ? "Up to a size of about " + room + " no command is clamped, and the response scales."
              : "No command meets a limit, so the response scales with its size.";
      case LIMITS_IGNORED ->
          "From rest even the least such run would be clamped, so the limits are left out: this"
              + " is the response about a working point inside them.";
      case CLAMPED -> NOT_COVERED + " Here the loop comes to rest all the same.";
      case LOST ->
          NOT_COVERED
              + " Here the loop did not come to rest where it should in the time simulated: keep"
              + " demands smaller than this, or lower the gain.";
    };
  }

  private List<Chart> charts() {
    List<Chart> outputs = new ArrayList<>();
    Set<Integer> drawn = new HashSet<>();
    Optional<Output> output = mainOutput();
    if (output.isPresent()) {
      outputs.add(outputChart(output.get()));
      for (int row = 0; row < Math.min(output.get().size(), Series.INKS.size()); row++) {
        output.get().pickedState(row).ifPresent(drawn::add);
      }
    }
    List<Chart> states = new ArrayList<>();
    // Beside an output, a realisation's states mean nothing, and those of a disturbed run little.
    boolean disturbed = source == Source.LOAD || source == Source.NOISE;
    int most =
        output.isPresent() && (disturbed || plant.realised().isPresent())
            ? 0
            : disturbed ? 2 : MOST_STATES;
    for (int i = 0; i < plant.ownOrder() && states.size() < most; i++) {
      if (!drawn.contains(i)) {
        states.add(stateChart(i));
      }
    }
    List<Chart> inputs = new ArrayList<>();
    for (int i = 0; i < Math.min(plant.inputCount(), MOST_INPUTS); i++) {
      inputs.add(inputChart(i));
    }
    return (outputs.isEmpty() ? Stream.of(states, inputs) : Stream.of(outputs, inputs, states))
        .flatMap(List::stream)
        .toList();
  }

  private Optional<Output> mainOutput() {
    Problem problem = design.problem();
    return problem
        .tracked()
        .or(problem.goal()::heldOutput)
        .or(problem::measured)
        .or(plant::realised);
  }

  private Chart outputChart(Output output) {
    Matrix values = trace.output(output);
    List<String> names = output.rowNames(plant);
    List<Series> series = new ArrayList<>();
    List<double[]> shown = new ArrayList<>();
    if (source == Source.REFERENCE) {
      series.add(Series.level("reference", Ink.MUTED, experiment.size()));
      shown.add(new double[] {experiment.size()});
    } else if (source == Source.SINE) {
      double[] wanted = Arrays.stream(trace.times().toRowMajor()).map(this::reference).toArray();
      series.add(Series.of("reference", Ink.MUTED, Style.DASHED, times, wanted));
      shown.add(wanted);
    }
    for (int i = 0; i < Math.min(output.size(), Series.INKS.size()); i++) {
      double[] signal = Columns.of(values, i);
      String name = output.size() > 1 ? names.get(i) : "";
      series.add(Series.of(name, Series.INKS.get(i), Style.SAMPLED, times, signal));
      shown.add(signal);
    }
    restMark(values).ifPresent(mark -> series.add(0, mark));
    return chart("Output", output.name(), series, shown);
  }

  /** When this run is over: a step has its own count, as it need not wait for an observer. */
  private Optional<Series> restMark(Matrix outputs) {
    if (experiment.isClamped() || source == Source.LOAD || source == Source.NOISE) {
      return Optional.empty();
    }
    double samples = Double.POSITIVE_INFINITY;
    String name = "";
    boolean deadbeatStep = source == Source.REFERENCE && design.detail("feedbackSteps").isPresent();
    if (design.steps().isPresent() || deadbeatStep) {
      int steps =
          experiment.stimulus().isReference()
              ? stepsToReference(outputs)
              : design.steps().getAsInt();
      samples = steps;
      name = Figures.count(steps, "step");
    } else if (source == Source.REFERENCE && design.margins().isPresent()) {
      samples = design.margins().get().references().get(experiment.stimulus().index()).settling();
      name = "within 2%";
    }
    return timeAxis.holds(samples * sample)
        ? Optional.of(Series.upright(name, Ink.SERIES_3, samples * sample))
        : Optional.empty();
  }

  /** The first sample from which the output that is driven equals its reference. */
  private int stepsToReference(Matrix outputs) {
    int steps = 0;
    for (int i = 0; i < outputs.rows(); i++) {
      double time = trace.times().get(i, 0);
      double error =
          (outputs.get(i, experiment.stimulus().index()) - reference(time)) / experiment.size();
      if (time == Math.rint(time) && !(Math.abs(error) <= AT_REST)) {
        steps = (int) time + 1;
      }
    }
    return steps;
  }

  /** At a time in samples. */
  private double reference(double time) {
    return source == Source.SINE
        ? Stimulus.sine(design, experiment.size(), time)
        : experiment.size();
  }

  private Chart stateChart(int state) {
    double[] signal = withoutNoise(trace.states(), state);
    List<Series> series = List.of(Series.of("", Ink.SERIES_1, Style.SAMPLED, times, signal));
    return chart("State", plant.states().get(state), series, List.of(signal));
  }

  private Chart inputChart(int input) {
    boolean loaded = source == Source.LOAD;
    double[] signal = withoutNoise(loaded ? trace.commands() : trace.inputs(), input);
    double[] at =
        loaded
            ? DoubleStream.iterate(0, time -> time + sample).limit(signal.length).toArray()
            : times;
    List<Series> series = new ArrayList<>();
    List<double[]> shown = new ArrayList<>(List.of(signal));
    double peak = Math.max(-experiment.lowest(input), experiment.highest(input));
    Plant.Limits limits = plant.limits().get(input);
    for (double limit : new double[] {limits.low(), limits.high()}) {
      if (experiment.kind() != Kind.LIMITS_IGNORED && LEAST_SHARE * Math.abs(limit) <= peak) {
        series.add(Series.level(series.isEmpty() ? "limit" : "", Ink.LIMIT, limit));
        shown.add(new double[] {limit});
      }
    }
    series.add(Series.of("", Ink.SERIES_2, Style.STAIRS, at, signal));
    return chart(loaded ? "Command" : "Input", plant.inputs().get(input), series, shown);
  }

  private Chart chart(String kind, String name, List<Series> series, List<double[]> shown) {
    return new XyChart(
        kind + " " + name, timeAxis, Axis.around(name, shown), series, sample, false);
  }

  /** A signal of mere rounding is drawn as zero; scaled up, it would look like a response. */
  private double[] withoutNoise(Matrix signals, int column) {
    double[] signal = Columns.of(signals, column);
    double size = Matrix.row(signal).maxAbs();
    boolean noise = signals.isFinite() && size < 4 * Math.ulp(signals.maxAbs());
    return noise ? new double[signal.length] : signal;
  }

  private boolean showsBetweenSamples() {
    return trace.times().rows() > trace.commands().rows();
  }
}
