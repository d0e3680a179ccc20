package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.Design;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.internal.chart.Series.Style;
import org.deadbeat.generator.internal.text.SignalNames;

/** The gains of a schedule across its constant. */
public final class ScheduleFigures {
  private static final int MOST_INPUTS = 3;

  private ScheduleFigures() {}

  public static Figure of(Design design, GainSchedule schedule) {
    List<String> inputs = design.plant().inputs();
    List<String> readings = SignalNames.readings(design);
    List<String> references = SignalNames.references(design);
    boolean states = schedule.points().stream().allMatch(point -> point.gain().isPresent());
    List<Chart> charts = new ArrayList<>();
    for (int i = 0; i < Math.min(inputs.size(), MOST_INPUTS); i++) {
      String input = inputs.get(i);
      charts.add(
          states
              ? chart(
                  "K for " + input,
                  schedule,
                  one -> one.gain().orElseThrow(),
                  i,
                  design.plant().states())
              : chart("D for " + input, schedule, one -> one.controller().d(), i, readings));
    }
    for (int i = 0; i < Math.min(inputs.size(), MOST_INPUTS) && !references.isEmpty(); i++) {
      String title = "From the reference to " + inputs.get(i);
      charts.add(chart(title, schedule, one -> one.controller().dr(), i, references));
    }
    String caption =
        "The code interpolates between designs for "
            + schedule.points().size()
            + " values of "
            + schedule.name()
            + ", and beyond them keeps the gains of the nearer end. Where it was tried between them,"
            + " its response is within "
            + Figures.of(100 * schedule.deviation(), 2)
            + " percent of the design for that very value. A chart shows up to "
            + Series.INKS.size()
            + " gains, those that change most. The other sections are for "
            + schedule.name()
            + " = "
            + Figures.of(design.problem().schedule().orElseThrow().range().nominal())
            + ".";
    return new Figure("The schedule", caption, charts);
  }

  private static Chart chart(
      String title,
      GainSchedule schedule,
      Function<GainSchedule.Point, Matrix> gains,
      int row,
      List<String> names) {
    List<GainSchedule.Point> points = schedule.points();
    double[] values = points.stream().mapToDouble(GainSchedule.Point::value).toArray();
    int width = points.stream().map(gains).mapToInt(Matrix::columns).min().orElseThrow();
    List<double[]> curves =
        IntStream.range(0, Math.min(width, names.size()))
            .mapToObj(j -> points.stream().map(gains).mapToDouble(one -> one.get(row, j)).toArray())
            .toList();
    List<Integer> shown =
        IntStream.range(0, curves.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> -spread(curves.get(j))))
            .limit(Series.INKS.size())
            .sorted()
            .toList();
    List<Series> series = new ArrayList<>();
    for (int j : shown) {
      series.add(
          Series.of(
              names.get(j), Series.INKS.get(series.size()), Style.SAMPLED, values, curves.get(j)));
    }
    return new XyChart(
        title,
        Axis.tight(schedule.name(), values[0], values[values.length - 1]),
        Axis.around("gain", shown.stream().map(curves::get).toList()),
        series,
        0,
        false);
  }

  private static double spread(double[] curve) {
    return Arrays.stream(curve).max().orElseThrow() - Arrays.stream(curve).min().orElseThrow();
  }
}
