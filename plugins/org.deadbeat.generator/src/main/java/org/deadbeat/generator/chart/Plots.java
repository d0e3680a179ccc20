package org.deadbeat.generator.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.Design;
import org.deadbeat.core.Requirement;
import org.deadbeat.generator.internal.chart.Experiment;
import org.deadbeat.generator.internal.chart.Experiments;
import org.deadbeat.generator.internal.chart.LoopFigures;
import org.deadbeat.generator.internal.chart.MarginFigures;
import org.deadbeat.generator.internal.chart.RequiredMarks;
import org.deadbeat.generator.internal.chart.ResponseFigures;
import org.deadbeat.generator.internal.chart.ScheduleFigures;
import org.deadbeat.generator.internal.chart.SignalFigures;

/** The plots of a design. Each call simulates or computes, so keep it off a UI thread. */
public final class Plots {
  private Plots() {}

  /**
   * Responses in time, the most telling first: reference steps, a release from an initial state, a
   * load step, sensor noise, and a run into the input limits. None for a design in a prime field.
   */
  public static List<Figure> responses(Design design) {
    return Experiments.of(design).stream().map(ResponseFigures::of).toList();
  }

  /** The Bode and Nyquist plots and the sensitivity, for a design that has margins. */
  public static Optional<Figure> margins(Design design) {
    return design.margins().map(margins -> MarginFigures.of(design.plant(), margins));
  }

  /** The poles of plant and loop with the unit circle; absent in a prime field. */
  public static Optional<Figure> poles(Design design) {
    return design.controller().map(controller -> LoopFigures.poles(design));
  }

  /** All but the poles, with these requirements drawn in. */
  public static List<Plot> all(Design design, List<Requirement> required) {
    RequiredMarks marks = new RequiredMarks(required);
    List<Plot> plots = new ArrayList<>();
    for (Experiment experiment : Experiments.of(design)) {
      plot(
              design,
              other ->
                  Experiments.repeated(experiment, other)
                      .map(run -> marks.onResponse(run, ResponseFigures.of(run))))
          .ifPresent(plots::add);
    }
    plots.addAll(SignalFigures.plots(design));
    plot(design, other -> margins(other).map(marks::onMargins))
        .ifPresent(all -> all.figure().charts().forEach(chart -> plots.add(leading(chart, all))));
    plot(design, Plots::schedule).ifPresent(plots::add);
    plot(design, other -> sweep(other).map(marks::onSweep)).ifPresent(plots::add);
    return plots;
  }

  /** The poles, with a radius that is required. */
  public static Optional<Plot> poles(Design design, List<Requirement> required) {
    return plot(design, other -> poles(other).map(new RequiredMarks(required)::onPoles));
  }

  /** The plot with one of its charts first, as a small view may have room for no other. */
  private static Plot leading(Chart first, Plot plot) {
    Comparator<Chart> order = Comparator.comparing(chart -> !chart.title().equals(first.title()));
    List<Chart> charts = plot.figure().charts().stream().sorted(order).toList();
    return new Plot(
        new Figure(first.title(), plot.figure().caption(), charts),
        other -> plot.again().apply(other).stream().sorted(order).toList());
  }

  private static Optional<Plot> plot(Design design, Function<Design, Optional<Figure>> recipe) {
    return recipe
        .apply(design)
        .map(
            figure ->
                new Plot(
                    figure, other -> recipe.apply(other).map(Figure::charts).orElse(List.of())));
  }

  /** The gains across the constant that the design schedules. */
  public static Optional<Figure> schedule(Design design) {
    return design.schedule().map(schedule -> ScheduleFigures.of(design, schedule));
  }

  /** The spectral radius along each range that the design varies. */
  public static Optional<Figure> sweep(Design design) {
    return design.sweep().map(LoopFigures::sweep);
  }
}
