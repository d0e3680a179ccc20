package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Margins.Margin;
import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.internal.chart.Axis.Marks;
import org.deadbeat.generator.internal.chart.Series.Point;
import org.deadbeat.generator.internal.chart.Series.Style;
import org.deadbeat.generator.internal.text.FrequencyScale;

/** The Bode and Nyquist plots of the open loop with its margins marked, and the sensitivity. */
public final class MarginFigures {
  static final String MAGNITUDE = "Bode plot: magnitude";
  static final String PHASE = "Bode plot: phase";
  static final String SENSITIVITY = "Sensitivity";

  private static final int MOST_INPUTS = 3;
  private static final int POINTS = 120;

  /** How far the axis reaches below the lowest frequency that decides a margin. */
  private static final double REACH_BELOW = 30;

  /** Decibels above and below all that matters, beyond which a curve leaves its chart. */
  private static final double HEADROOM = 50;

  private static final Ink GAIN_INK = Ink.LIMIT;
  private static final Ink PHASE_INK = Ink.SERIES_4;

  private final Plant plant;
  private final Margins margins;
  private final FrequencyScale scale;
  private final List<Double> frequencies;
  private final Axis frequencyAxis;
  private final List<LoopGainCurve> curves = new ArrayList<>();

  private MarginFigures(Plant plant, Margins margins) {
    this.plant = plant;
    this.margins = margins;
    scale = FrequencyScale.of(plant);
    List<Margins.Input> shown =
        margins.inputs().subList(0, Math.min(MOST_INPUTS, plant.inputCount()));
    frequencies = frequencies(shown, margins.sensitivity());
    frequencyAxis =
        new Axis(
            "frequency (" + scale.symbol() + ")",
            place(frequencies.get(0)),
            place(Math.PI),
            Marks.DECADES);
    for (Margins.Input input : shown) {
      double anchor = input.phase().exists() ? input.phase().frequency() : frequencies.get(0);
      curves.add(new LoopGainCurve(margins.response(), curves.size(), frequencies, anchor));
    }
  }

  public static Figure of(Plant plant, Margins margins) {
    MarginFigures figures = new MarginFigures(plant, margins);
    boolean open = figures.curves.stream().allMatch(curve -> curve.frequencies().isEmpty());
    List<Chart> charts =
        open
            ? List.of(figures.sensitivity())
            : List.of(
                figures.magnitude(), figures.nyquist(), figures.phase(), figures.sensitivity());
    return new Figure("Margins", figures.caption(), charts);
  }

  private String caption() {
    int inputs = plant.inputCount();
    return (inputs == 1
            ? "L is the open loop at the plant's input, and S = 1 / (1 + L)."
            : "L is the open loop at one of the plant's inputs, with the others closed.")
        + (inputs > MOST_INPUTS ? " Only the first " + MOST_INPUTS + " inputs are drawn." : "")
        + " S peaks at "
        + Figures.of(margins.sensitivity().value(), 3)
        + ", at "
        + scale.describe(margins.sensitivity().frequency())
        + "; up to 2 is sturdy, and above "
        + Figures.of(Margins.FRAGILE)
        + " fragile.";
  }

  /** Evenly spaced logarithms up to the Nyquist frequency, and all that decide a margin. */
  private static List<Double> frequencies(List<Margins.Input> inputs, Margin peak) {
    TreeSet<Double> all = new TreeSet<>(List.of(Math.PI / 3, Math.PI));
    List<Margin> marked = new ArrayList<>(List.of(peak));
    for (Margins.Input input : inputs) {
      marked.addAll(List.of(input.gainLow(), input.gainHigh(), input.phase(), input.delay()));
    }
    marked.stream().map(Margin::frequency).filter(frequency -> frequency > 0).forEach(all::add);
    double range = REACH_BELOW * Math.PI / all.first();
    for (int k = 1; k <= POINTS; k++) {
      all.add(Math.PI * StrictMath.pow(range, (double) -k / POINTS));
    }
    return List.copyOf(all);
  }

  private Chart magnitude() {
    List<Series> series = new ArrayList<>(List.of(Series.level("", Ink.MUTED, 0)));
    List<Series> marks = new ArrayList<>();
    double least = 0;
    double most = 0;
    for (int i = 0; i < curves.size(); i++) {
      LoopGainCurve curve = curves.get(i);
      series.add(curve(name(i), Series.INKS.get(i), curve.frequencies(), curve::magnitude));
      for (Margin margin : gainMargins(i)) {
        if (curve.has(margin.frequency())) {
          double level = curve.magnitude(margin.frequency());
          String name = curves.size() == 1 ? "gain × " + Figures.of(margin.value(), 3) : "";
          marks.addAll(bar(name, GAIN_INK, margin.frequency(), 0, level));
          least = Math.min(least, level);
          most = Math.max(most, level);
        }
      }
    }
    Axis up = around("|L| (dB)", series, least - HEADROOM, most + HEADROOM, Marks.PLAIN);
    series.addAll(marks);
    return new XyChart(MAGNITUDE, frequencyAxis, up, series, 0, false);
  }

  private Chart phase() {
    List<Series> series = new ArrayList<>();
    List<Series> marks = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      LoopGainCurve curve = curves.get(i);
      series.add(curve(name(i), Series.INKS.get(i), curve.frequencies(), curve::phase));
      Margin margin = margins.inputs().get(i).phase();
      if (curve.has(margin.frequency())) {
        String name = curves.size() == 1 ? "margin " + Figures.of(margin.value(), 3) + "°" : "";
        marks.addAll(
            bar(name, PHASE_INK, margin.frequency(), -180, curve.phase(margin.frequency())));
      }
    }
    series.add(0, Series.level("", Ink.MUTED, -180));
    Axis up = around("phase of L (°)", series, -720, 360, Marks.DEGREES);
    series.addAll(marks);
    return new XyChart(PHASE, frequencyAxis, up, series, 0, false);
  }

  private Chart nyquist() {
    List<Series> series = new ArrayList<>(List.of(Series.unitCircle("")));
    List<Series> marks = new ArrayList<>();
    for (int i = 0; i < curves.size(); i++) {
      LoopGainCurve curve = curves.get(i);
      List<Point> points = new ArrayList<>();
      List<Point> mirrored = new ArrayList<>();
      for (double frequency : curve.frequencies()) {
        Complex value = curve.value(frequency);
        points.add(new Point(value.real(), value.imag()));
        mirrored.add(new Point(value.real(), -value.imag()));
      }
      series.add(new Series("", Series.INKS.get(i), Style.OUTLINE, mirrored));
      series.add(new Series(name(i), Series.INKS.get(i), Style.CURVE, points));
      for (Margin margin : gainMargins(i)) {
        marks.add(Series.dot(first(marks, "gain margin"), GAIN_INK, -1 / margin.value(), 0));
      }
      Complex crossing = curve.value(margins.inputs().get(i).phase().frequency());
      if (crossing.isFinite()) {
        String name = first(marks, "phase margin");
        marks.add(Series.dot(name, PHASE_INK, crossing.real(), crossing.imag()));
      }
    }
    series.addAll(marks);
    series.add(new Series("−1", Ink.TEXT, Style.CROSSES, List.of(new Point(-1, 0))));
    Axis across = new Axis("real part of L", -2.2, 1.2);
    return new XyChart(
        "Nyquist plot", across, new Axis("imaginary part", -1.3, 1.3), series, 0, true);
  }

  private Chart sensitivity() {
    Margin peak = margins.sensitivity();
    TreeSet<Double> sampled = new TreeSet<>(frequencies);
    if (plant.inputCount() <= MOST_INPUTS) {
      curves.forEach(curve -> sampled.addAll(curve.frequencies()));
    }
    DoubleUnaryOperator size = at -> LoopGainCurve.decibels(margins.response().sensitivity(at));
    List<Series> series = new ArrayList<>();
    series.add(Series.level("fragile", Ink.LIMIT, LoopGainCurve.decibels(Margins.FRAGILE)));
    series.add(Series.level("", Ink.MUTED, 0));
    series.add(curve("", Ink.SERIES_1, List.copyOf(sampled), size));
    String label = plant.inputCount() == 1 ? "|S| (dB)" : "greatest gain of S (dB)";
    Axis up = around(label, series, -HEADROOM, Axis.LARGEST, Marks.PLAIN);
    series.add(
        Series.dot(
            "peak " + Figures.of(peak.value(), 3),
            Ink.SERIES_2,
            Math.max(frequencyAxis.low(), place(peak.frequency())),
            LoopGainCurve.decibels(peak.value())));
    return new XyChart(SENSITIVITY, frequencyAxis, up, series, 0, false);
  }

  private List<Margin> gainMargins(int input) {
    Margins.Input own = margins.inputs().get(input);
    return List.of(own.gainLow(), own.gainHigh()).stream().filter(Margin::exists).toList();
  }

  private Series curve(String name, Ink ink, List<Double> at, DoubleUnaryOperator height) {
    List<Point> points = new ArrayList<>();
    for (double frequency : at) {
      double value = height.applyAsDouble(frequency);
      if (Double.isFinite(value)) {
        points.add(new Point(place(frequency), value));
      }
    }
    return new Series(name, ink, Style.CURVE, points);
  }

  /** The gap between the edge of stability and the curve, with a dot on the curve. */
  private List<Series> bar(String name, Ink ink, double frequency, double edge, double value) {
    double across = place(frequency);
    List<Point> ends = List.of(new Point(across, edge), new Point(across, value));
    return List.of(new Series("", ink, Style.CURVE, ends), Series.dot(name, ink, across, value));
  }

  /** Holds the heights of the series, as far as they lie between the bounds. */
  private static Axis around(
      String label, List<Series> series, double least, double most, Marks marks) {
    double low = most;
    double high = least;
    for (Series each : series) {
      for (Point point : each.points()) {
        low = Math.min(low, Math.max(least, point.y()));
        high = Math.max(high, Math.min(most, point.y()));
      }
    }
    double room = Math.max(0.07 * (high - low), marks == Marks.DEGREES ? 25 : 1);
    return new Axis(label, low - room, high + room, marks);
  }

  /** The name, unless the legend has it already. */
  private static String first(List<Series> series, String name) {
    return series.stream().anyMatch(each -> each.name().equals(name)) ? "" : name;
  }

  private String name(int input) {
    return plant.inputCount() == 1 ? "" : plant.inputs().get(input);
  }

  private double place(double frequency) {
    return StrictMath.log10(frequency * scale.perRadian());
  }
}
