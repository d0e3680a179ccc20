package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.deadbeat.core.Design;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.internal.chart.Axis.Marks;
import org.deadbeat.generator.internal.chart.Series.Style;
import org.deadbeat.generator.internal.text.SignalNames;

/** The largest step of a reference that is never clamped, and what larger ones do. */
public final class LargeSteps {
  /**
   * One step.
   *
   * @param multiple its size over that of the largest unclamped one
   */
  public record Tried(double size, double multiple, StepOutcome outcome) {}

  private static final int MOST_REFERENCES = 2;
  private static final List<Double> MULTIPLES = List.of(1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0);

  /** In percent. */
  private static final double BAD_OVERSHOOT = 20;

  /** The part of the largest reference that can be held at which the steps stop. */
  private static final double NEARLY = 0.9;

  private final Design design;
  private final String name;
  private final double up;
  private final double down;
  private final double sign;
  private final double held;
  private final List<Tried> tried = new ArrayList<>();

  private LargeSteps(Design design, int row, ReferenceRuns runs) {
    this.design = design;
    name = SignalNames.references(design).get(row);
    up = runs.largestUnclamped(1);
    down = runs.largestUnclamped(-1);
    sign = Experiments.isUsable(up) || !Experiments.isUsable(down) ? 1 : -1;
    held = runs.largestHeld(sign);
    double largest = sign > 0 ? up : down;
    for (double multiple : Experiments.isUsable(largest) ? MULTIPLES : List.<Double>of()) {
      double size = sign * Math.min(multiple * largest, NEARLY * held);
      if (!tried.isEmpty() && Math.abs(size) <= Math.abs(tried.get(tried.size() - 1).size())) {
        break;
      }
      double[] output = runs.output(runs.settled(sample -> size).trace());
      tried.add(new Tried(size, Math.abs(size) / largest, StepOutcome.of(output, size, size)));
    }
  }

  /** For the first references of a design that tracks and has limits. */
  public static List<LargeSteps> of(Design design) {
    List<LargeSteps> all = new ArrayList<>();
    if (!design.plant().limits().stream().allMatch(Plant.Limits.NONE::equals)) {
      for (int row = 0;
          row < Math.min(MOST_REFERENCES, SignalNames.references(design).size());
          row++) {
        all.add(new LargeSteps(design, row, new ReferenceRuns(design, row)));
      }
    }
    return all;
  }

  public List<Tried> tried() {
    return List.copyOf(tried);
  }

  public Figure figure() {
    List<Chart> charts =
        tried.size() < 2
            ? List.of()
            : List.of(
                chart("Overshoot", "percent", step -> step.outcome().overshoot()),
                chart(
                    "Time to within 2%",
                    "samples",
                    step ->
                        step.outcome().settling().stream()
                            .asDoubleStream()
                            .findAny()
                            .orElse(Double.NaN)));
    return new Figure("Larger steps in " + name, largest() + " " + verdict(), charts);
  }

  private String largest() {
    if (up == 0 && down == 0) {
      return "From rest at zero every step is clamped, however small.";
    }
    String sizes =
        size(up).equals(size(down))
            ? size(up)
            : size(up) + " upwards and " + size(down) + " downwards";
    return "From rest at zero, the largest step that is never clamped is "
        + sizes
        + "."
        + (Experiments.isUsable(held) && !tried.isEmpty()
            ? " The limits can hold a reference as far as " + Figures.of(sign * held, 3) + "."
            : "");
  }

  private static String size(double value) {
    return Double.isFinite(value) ? Figures.of(value, 3) : "unlimited";
  }

  private String verdict() {
    if (tried.size() < 2) {
      return "";
    }
    boolean settles = tried.get(0).outcome().settling().isPresent();
    Optional<Tried> lost =
        tried.stream().filter(step -> settles && step.outcome().isLost()).findFirst();
    Tried worst =
        tried.stream()
            .max(Comparator.comparingDouble(step -> step.outcome().overshoot()))
            .orElseThrow();
    if (lost.isPresent()) {
      return "A step of "
          + Figures.of(lost.get().size(), 3)
          + " did not come to rest in the time simulated. "
          + remedy();
    }
    // A loop that follows ramps must overshoot a step, whatever its limits.
    double inherent = followsStepsAlone() ? 0 : tried.get(0).outcome().overshoot();
    if (worst.outcome().overshoot() > inherent + BAD_OVERSHOOT) {
      return "A step of "
          + Figures.of(worst.size(), 3)
          + " overshoots badly, by "
          + Figures.of(worst.outcome().overshoot(), 3)
          + "%. "
          + remedy();
    }
    return worst.outcome().overshoot() == 0
        ? "No step tried overshoots."
        : "No step tried overshoots by more than "
            + Figures.of(worst.outcome().overshoot(), 3)
            + "%.";
  }

  private String remedy() {
    if (design.problem().move().isPresent()) {
      return "Give 'move' the largest step that the machine is to take.";
    }
    return followsStepsAlone()
        ? "Add 'move' with the largest step that the machine is to take: the plant then arrives as soon as the limits allow."
        : "Keep such steps out of the reference, or track steps alone and add 'move'.";
  }

  private boolean followsStepsAlone() {
    return design.problem().references().equals(List.of(new Waveform.Step()));
  }

  private Chart chart(String title, String unit, ToDoubleFunction<Tried> figure) {
    List<Tried> drawn =
        tried.stream().filter(step -> figure.applyAsDouble(step) <= Axis.LARGEST).toList();
    double[] heights = drawn.stream().mapToDouble(figure).toArray();
    double[] places = drawn.stream().mapToDouble(LargeSteps::place).toArray();
    Axis across =
        new Axis(
            "size of the step",
            place(tried.get(0)),
            place(tried.get(tried.size() - 1)),
            Marks.DECADES);
    return new XyChart(
        title,
        across.widened(1.05),
        Axis.around(unit, List.of(heights, new double[] {1})),
        List.of(
            Series.of("", Ink.SERIES_1, Style.CURVE, places, heights),
            Series.of("", Ink.SERIES_1, Style.DOTS, places, heights)),
        0,
        false);
  }

  private static double place(Tried step) {
    return StrictMath.log10(Math.abs(step.size()));
  }
}
