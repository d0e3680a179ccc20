package org.deadbeat.generator.internal.chart;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.internal.chart.Axis.Marks;
import org.deadbeat.generator.internal.chart.Series.Point;
import org.deadbeat.generator.internal.chart.Series.Style;

/** What a feedback would ask and bear with fewer steps, and with more. */
public final class TradeOffFigures {
  private final List<List<Detail>> rows;
  private final long chosen;

  private TradeOffFigures(List<List<Detail>> rows, long chosen) {
    this.rows = rows;
    this.chosen = chosen;
  }

  /** For a design whose steps were chosen. */
  public static Optional<Figure> of(Design design) {
    long chosen =
        design
            .detail("feedbackSteps")
            .map(TradeOffFigures::count)
            .orElse((long) design.steps().orElse(0));
    return design
        .detail("tradeOff")
        .map(table -> new TradeOffFigures(((Detail.Table) table).value(), chosen).figure());
  }

  private Figure figure() {
    return new Figure(
        "Steps against effort",
        "Each point is this design with another number of steps in its goal, with the same observer"
            + " and with no move. The first chart has the "
            + rows.get(0).get(1).label()
            + ", at any input and with no limits.",
        List.of(
            chart("Peak command", "command", 1, Marks.DECADES),
            chart("Noise gain", "noise gain", 2, Marks.DECADES),
            chart("Phase margin", "degrees", 3, Marks.PLAIN)));
  }

  private Chart chart(String title, String label, int column, Marks marks) {
    DoubleUnaryOperator height = marks == Marks.DECADES ? StrictMath::log10 : value -> value;
    List<Point> points =
        rows.stream()
            .map(
                row ->
                    new Point(
                        place(count(row.get(0))),
                        height.applyAsDouble(((Detail.Scalar) row.get(column)).value())))
            .filter(point -> Double.isFinite(point.y()))
            .toList();
    double low = points.stream().mapToDouble(Point::y).min().orElse(0);
    double high = points.stream().mapToDouble(Point::y).max().orElse(1);
    double room = Math.max(0.07 * (high - low), marks == Marks.DECADES ? 0.2 : 1);
    List<Point> own = points.stream().filter(point -> point.x() == place(chosen)).toList();
    double first = place(count(rows.get(0).get(0)));
    double last = place(count(rows.get(rows.size() - 1).get(0)));
    return new XyChart(
        title,
        new Axis("steps", first - 0.03, last + 0.03, Marks.DECADES),
        new Axis(label, low - room, high + room, marks),
        List.of(
            new Series("", Ink.SERIES_1, Style.CURVE, points),
            new Series("this design", Ink.SERIES_2, Style.DOTS, own)),
        0,
        false);
  }

  private static long count(Detail detail) {
    return ((Detail.Count) detail).value();
  }

  private static double place(long steps) {
    return StrictMath.log10((double) steps);
  }
}
