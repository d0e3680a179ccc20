package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.chart.Plot;
import org.deadbeat.generator.internal.chart.Series.Style;

/** The declared ramps, sines and disturbances as charts, with the error between the samples. */
public final class SignalFigures {
  /** A chart of more samples than this leaves out the points between them. */
  private static final int MOST_DOTS = 60;

  /** Of a long transient, the part that is shown; the rest is too small to see. */
  private static final int SHOWN_PART = 3;

  /** An error this far below the signal's effect is rounding. */
  private static final double ROUNDING = 1e-11;

  private final Design design;
  private final Plant plant;
  private final SignalRuns.Run run;
  private final double[] times;
  private final int samples;
  private final String watched;
  private final double[] output;
  private final double[] signal;
  private final double[] error;

  private SignalFigures(Design design, SignalRuns.Run run) {
    this.design = design;
    this.run = run;
    plant = design.plant();
    times = run.trace().times().toRowMajor();
    samples = run.trace().commands().rows() - 1;
    Optional<Output> held = design.problem().tracked().or(design.problem().goal()::heldOutput);
    Matrix values = held.map(run.trace()::output).orElse(run.trace().states());
    int row = run.followed() ? 0 : mostMoved(values);
    watched = held.map(y -> y.rowNames(plant)).orElse(plant.states()).get(row);
    output = Columns.of(values, row);
    signal = Arrays.stream(times).map(run.signal()).toArray();
    error = new double[times.length];
    Arrays.setAll(error, i -> (run.followed() ? signal[i] : 0) - output[i]);
  }

  /** One figure for the reference, for each measured disturbance, and for what is rejected. */
  public static List<Figure> of(Design design) {
    return plots(design).stream().map(Plot::figure).toList();
  }

  /** The same figures, each with the means to make it for another design. */
  public static List<Plot> plots(Design design) {
    return SignalRuns.of(design).stream().map(run -> plot(design, run)).toList();
  }

  private static Plot plot(Design design, SignalRuns.Run run) {
    return new Plot(
        new SignalFigures(design, run).figure(),
        other ->
            SignalRuns.repeated(design, run, other)
                .map(again -> new SignalFigures(other, again).figure().charts())
                .orElse(List.of()));
  }

  private Figure figure() {
    int window = samples - run.settled();
    int shown =
        design.steps().isPresent()
            ? samples
            : Math.min(samples, Math.max(window, run.settled() / SHOWN_PART));
    int early = design.steps().isPresent() ? Math.min(samples, 2 * run.settled() + 4) : shown;
    List<Chart> charts = new ArrayList<>();
    // The response to a single sine has a figure of its own, to which this one adds the error.
    List<Waveform> references = design.problem().references();
    boolean errorOnly =
        run.followed() && references.size() == 1 && references.get(0) instanceof Waveform.Sine;
    if (run.followed() && !errorOnly) {
      charts.add(
          chart(
              "Output",
              watched,
              0,
              shown,
              new Line(run.name(), Ink.MUTED, Style.DASHED, i -> signal[i]),
              new Line("", Ink.SERIES_1, Style.SAMPLED, i -> output[i])));
    } else if (!run.followed()) {
      charts.add(
          chart(
              "Disturbance",
              run.name(),
              0,
              Math.min(samples, 2 * window),
              new Line("", Ink.MUTED, Style.CURVE, i -> signal[i])));
    }
    Line missed = new Line("", Ink.SERIES_1, Style.SAMPLED, i -> error[i]);
    charts.add(chart("Early", "error in " + watched, 0, early, missed));
    if (largestSettled(false) > 2 * largestSettled(true) + ROUNDING * Matrix.row(error).maxAbs()) {
      charts.add(chart("Lasting", "error in " + watched, run.settled(), samples, missed));
    }
    double[] input = Columns.of(run.trace().inputs(), mostMoved(run.trace().inputs()));
    String name = plant.inputs().get(mostMoved(run.trace().inputs()));
    if (!errorOnly) {
      charts.add(
          chart("Input", name, 0, shown, new Line("", Ink.SERIES_2, Style.STAIRS, i -> input[i])));
    }
    return new Figure(run.title(), caption(), charts);
  }

  private String caption() {
    String between =
        times.length > samples + 1
            ? ", and " + Figures.of(largestSettled(false), 2) + " between them"
            : "";
    return "Each waveform has a size of 1, and the limits are left out. From sample "
        + run.settled()
        + " on, the error in "
        + watched
        + " is at most "
        + Figures.of(largestSettled(true), 2)
        + " at the samples"
        + between
        + ".";
  }

  private double largestSettled(boolean atSamples) {
    return IntStream.range(0, times.length)
        .filter(i -> times[i] >= run.settled() && (!atSamples || times[i] % 1 == 0))
        .mapToDouble(i -> Math.abs(error[i]))
        .max()
        .orElse(0);
  }

  private record Line(String name, Ink ink, Style style, IntToDoubleFunction values) {}

  /** The lines from one sample to another. */
  private Chart chart(String kind, String name, int first, int last, Line... lines) {
    boolean dense = last - first > MOST_DOTS;
    int[] points =
        IntStream.range(0, times.length)
            .filter(
                i ->
                    first <= times[i]
                        && times[i] <= last
                        && (first > 0 || !dense || times[i] % 1 == 0))
            .toArray();
    TimeAxis time = TimeAxis.of(plant, first, last);
    double[] x = Arrays.stream(points).mapToDouble(i -> times[i] * time.sample()).toArray();
    List<Series> series = new ArrayList<>();
    List<double[]> shown = new ArrayList<>();
    for (Line line : lines) {
      double[] y = Arrays.stream(points).mapToDouble(line.values).toArray();
      series.add(Series.of(line.name, line.ink, line.style, x, y));
      shown.add(y);
    }
    if (kind.equals("Early") && design.steps().isPresent()) {
      int steps = design.steps().getAsInt();
      series.add(
          0, Series.upright(Figures.count(steps, "step"), Ink.SERIES_3, steps * time.sample()));
    }
    return new XyChart(
        kind + " " + name, time.axis(), Axis.around(name, shown), series, time.sample(), false);
  }

  private static int mostMoved(Matrix signals) {
    return Collections.max(
        IntStream.range(0, signals.columns()).boxed().toList(),
        Comparator.comparingDouble(j -> Columns.highest(signals, j) - Columns.lowest(signals, j)));
  }
}
