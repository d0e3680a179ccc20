package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Move;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.internal.chart.Series.Style;
import org.deadbeat.generator.internal.text.SignalNames;
import org.deadbeat.generator.internal.text.TimeScale;

/** A design's move, a larger one, and one that another interrupts. */
public final class MoveRuns {
  /**
   * One of the three.
   *
   * @param name for the legend
   * @param reference in words
   * @param outcome from the last change of the reference on
   */
  public record Run(
      String name,
      String reference,
      boolean clamped,
      StepOutcome outcome,
      Simulation.Trace trace) {}

  private static final int MOST_REFERENCES = 2;
  private static final int MOST_INPUTS = 3;
  private static final int MOST_CHARTS = 6;
  private static final double LARGER = 1.5;

  /** A run that is slow to recover is drawn for so many lengths of the move. */
  private static final int MOST_LENGTHS = 4;

  private final Design design;
  private final Plant plant;
  private final int row;
  private final double distance;
  private final int steps;
  private final ReferenceRuns simulator;
  private final List<Run> runs = new ArrayList<>();
  private int shown;

  private MoveRuns(Design design, Move move, int row) {
    this.design = design;
    this.row = row;
    plant = design.plant();
    distance = move.distances().get(row);
    List<Detail> cells = ((Detail.Table) design.detail("moves").orElseThrow()).value().get(row);
    steps = (int) ((Detail.Count) cells.get(2)).value();
    simulator = new ReferenceRuns(design, row);
    double held = simulator.largestHeld(Math.signum(distance)) / Math.abs(distance);
    double larger = distance * Math.min(LARGER, Math.max(1, (1 + held) / 2));
    int turn = (steps + 1) / 2;
    shown = turn + steps + steps / 4 + 2;
    add("the move", Figures.of(distance), sample -> distance, 0);
    add("larger", Figures.of(larger), sample -> larger, 0);
    add(
        "interrupted",
        Figures.of(distance) + ", and 0 again after " + Figures.count(turn, "sample"),
        sample -> sample < turn ? distance : 0,
        turn);
  }

  /** For the first references of a design with a move. */
  public static List<MoveRuns> of(Design design) {
    List<MoveRuns> all = new ArrayList<>();
    design
        .problem()
        .move()
        .ifPresent(
            move -> {
              for (int row = 0; row < Math.min(MOST_REFERENCES, move.distances().size()); row++) {
                all.add(new MoveRuns(design, move, row));
              }
            });
    return all;
  }

  /** The steps of the design's longest move; zero if it has none. */
  public static int steps(Design design) {
    return design.detail("moveSteps").map(count -> (int) ((Detail.Count) count).value()).orElse(0);
  }

  public List<Run> runs() {
    return List.copyOf(runs);
  }

  public Figure figure() {
    String name = SignalNames.references(design).get(row);
    List<Chart> charts = new ArrayList<>();
    Series reference = Series.level("", Ink.MUTED, distance);
    charts.add(chart("Output", name, Style.CURVE, simulator::output, List.of(reference)));
    for (int i = 0; i < Math.min(MOST_INPUTS, plant.inputCount()); i++) {
      int input = i;
      Plant.Limits limits = plant.limits().get(i);
      List<Series> lines =
          Arrays.stream(new double[] {limits.low(), limits.high()})
              .filter(Double::isFinite)
              .mapToObj(limit -> Series.level("", Ink.LIMIT, limit))
              .toList();
      charts.add(
          chart(
              "Command",
              plant.inputs().get(i),
              Style.STAIRS,
              trace -> Columns.of(trace.commands(), input),
              lines));
    }
    Output tracked = design.problem().tracked().orElseThrow();
    for (int i = 0; i < plant.ownOrder() && charts.size() < MOST_CHARTS; i++) {
      int state = i;
      if (tracked.pickedState(row).orElse(-1) != i) {
        charts.add(
            chart(
                "State",
                plant.states().get(i),
                Style.CURVE,
                trace -> Columns.of(trace.states(), state),
                List.of()));
      }
    }
    return new Figure("Move of " + Figures.of(distance) + " in " + name, caption(), charts);
  }

  private String caption() {
    List<String> clamped = runs.stream().filter(Run::clamped).map(Run::name).toList();
    return "The whole plant is at its new rest after "
        + Figures.count(steps, "step")
        + ", and a smaller step takes as long. The responses to the changes of the reference add up. "
        + (clamped.isEmpty()
            ? "None of these runs is clamped."
            : "Clamped here: "
                + String.join(", ", clamped)
                + ". The feedback then has to bring the plant back to the plan, which the certificate does not cover.");
  }

  private void add(String name, String words, IntToDoubleFunction reference, int lastChange) {
    Settling run = simulator.settled(reference);
    double[] output = simulator.output(run.trace());
    double last = reference.applyAsDouble(lastChange);
    double step = last - (lastChange == 0 ? 0 : distance);
    // A plan rides on its limits, so rounding alone takes it past them.
    double rounding = design.problem().precision() == FloatFormat.SINGLE ? 1e-3 : 1e-6;
    boolean clamped = simulator.headroom(reference, lastChange + steps) < 1 - rounding;
    shown = Math.max(shown, Math.min(run.horizon(), MOST_LENGTHS * steps + 2));
    StepOutcome outcome =
        StepOutcome.of(Arrays.copyOfRange(output, lastChange, output.length), step, last);
    runs.add(
        new Run(name, words, clamped, outcome, simulator.run(reference, MOST_LENGTHS * steps + 2)));
  }

  private Chart chart(
      String kind,
      String name,
      Style style,
      Function<Simulation.Trace, double[]> signal,
      List<Series> lines) {
    double seconds = plant.sampleTime().orElse(1);
    TimeScale scale = TimeScale.suiting(shown * seconds);
    double sample = plant.sampleTime().isPresent() ? seconds * scale.perSecond() : 1;
    String unit = plant.sampleTime().isPresent() ? scale.symbol() : "samples";
    List<Series> series = new ArrayList<>(lines);
    List<double[]> heights = new ArrayList<>();
    // The move itself is drawn last, over the others.
    for (int i = runs.size() - 1; i >= 0; i--) {
      Simulation.Trace trace = runs.get(i).trace();
      int end = Math.min(shown + 1, trace.times().rows());
      double[] values = Arrays.copyOf(signal.apply(trace), end);
      double[] times = trace.times().rowRange(0, end).times(sample).toRowMajor();
      String label = kind.equals("Output") ? runs.get(i).name() : "";
      series.add(Series.of(label, Series.INKS.get(i), style, times, values));
      heights.add(values);
    }
    Axis across = Axis.tight("time (" + unit + ")", 0, shown * sample);
    return new XyChart(
        kind + " " + name, across, Axis.around(name, heights), series, sample, false);
  }
}
