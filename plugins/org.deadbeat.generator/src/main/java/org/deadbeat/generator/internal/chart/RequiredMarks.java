package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;

/** Draws requirements into the figures that show what they bound. */
public record RequiredMarks(List<Requirement> requirements) {
  private static final String NAME = "required";

  /** The steps on any run that is to end; overshoot and settling on a step of the reference. */
  public Figure onResponse(Experiment experiment, Figure figure) {
    if (!experiment.isLeading()) {
      return figure;
    }
    return marked(
        figure,
        chart -> {
          List<Double> samples = new ArrayList<>(bounds(Kind.STEPS));
          List<Double> levels = List.of();
          if (experiment.isStep()) {
            double seconds = experiment.design().plant().sampleTime().orElse(1);
            bounds(Kind.SETTLING).forEach(time -> samples.add(time / seconds));
            levels = bounds(Kind.OVERSHOOT);
          }
          Stream<Series> uprights =
              samples.stream()
                  .map(count -> count * chart.sample())
                  .filter(chart.x()::holds)
                  .map(time -> Series.upright("", Ink.LIMIT, time));
          return chart.equals(figure.charts().get(0))
              ? Stream.concat(
                  uprights, levels(levels, percent -> experiment.size() * (1 + percent / 100)))
              : Stream.empty();
        });
  }

  public Figure onMargins(Figure figure) {
    return marked(
        figure,
        chart ->
            switch (chart.title()) {
              case MarginFigures.MAGNITUDE ->
                  Stream.concat(
                      levels(bounds(Kind.GAIN_MARGIN), LoopGainCurve::decibels),
                      levels(bounds(Kind.GAIN_MARGIN), factor -> -LoopGainCurve.decibels(factor)));
              case MarginFigures.PHASE -> levels(bounds(Kind.PHASE_MARGIN), angle -> angle - 180);
              case MarginFigures.SENSITIVITY ->
                  levels(bounds(Kind.SENSITIVITY), LoopGainCurve::decibels);
              default -> Stream.empty();
            });
  }

  public Figure onPoles(Figure figure) {
    return marked(
        figure, chart -> bounds(Kind.RADIUS).stream().map(r -> Series.circle("", Ink.LIMIT, r)));
  }

  public Figure onSweep(Figure figure) {
    return marked(figure, chart -> levels(bounds(Kind.RADIUS), radius -> radius));
  }

  private List<Double> bounds(Kind kind) {
    return requirements.stream().filter(one -> one.kind() == kind).map(Requirement::bound).toList();
  }

  private static Stream<Series> levels(List<Double> bounds, DoubleUnaryOperator height) {
    return bounds.stream()
        .map(height::applyAsDouble)
        .filter(Double::isFinite)
        .map(level -> Series.level("", Ink.LIMIT, level));
  }

  private static Figure marked(Figure figure, Function<XyChart, Stream<Series>> marks) {
    List<Chart> charts = new ArrayList<>();
    for (Chart plain : figure.charts()) {
      XyChart chart = (XyChart) plain;
      List<Series> guides = new ArrayList<>();
      marks
          .apply(chart)
          .forEach(one -> guides.add(one.as(guides.isEmpty() ? NAME : "", Ink.LIMIT)));
      charts.add(chart.with(guides));
    }
    return new Figure(figure.title(), figure.caption(), charts);
  }
}
