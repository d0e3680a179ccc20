package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.internal.chart.Series.Point;
import org.deadbeat.generator.internal.chart.Series.Style;

/** The figures on stability: the poles, and the spectral radius across the varied ranges. */
public final class LoopFigures {
  /** Beyond this, finding the poles would take longer than designing did. */
  private static final int MOST_POLES = 200;

  /** Poles further out are left off the chart, so that the circle stays large enough to read. */
  private static final double FARTHEST = 4;

  private LoopFigures() {}

  public static Figure poles(Design design) {
    Controller controller = design.controller().orElseThrow();
    int outsideLoop = MoveRuns.steps(design) * controller.referenceCount();
    int order = design.plant().order() + controller.order() - outsideLoop;
    if (order > MOST_POLES) {
      String caption =
          "The loop has " + order + " poles, too many to draw. The certificate bounds them all.";
      return new Figure("Poles", caption, List.of());
    }
    List<Complex> open = design.plant().poles();
    List<Complex> closed = design.poles();
    List<Series> series =
        List.of(
            Series.unitCircle("unit circle"),
            markers("plant", Ink.SERIES_2, Style.CROSSES, open),
            markers("closed loop", Ink.SERIES_1, Style.DOTS, closed));
    double reach = 1.12 * Math.min(FARTHEST, Math.max(1, radius(open)));
    Chart chart =
        new XyChart(
            "Poles in the z-plane",
            new Axis("real part", -reach, reach),
            new Axis("imaginary part", -reach, reach),
            series,
            0,
            true);
    return new Figure("Poles", polesCaption(design, open, closed), List.of(chart));
  }

  private static String polesCaption(Design design, List<Complex> open, List<Complex> closed) {
    String caption =
        "The largest pole of the plant has magnitude "
            + Figures.of(radius(open), 6)
            + (radius(open) > FARTHEST ? ", which is off the chart" : "")
            + ", and that of the closed loop, as computed, "
            + Figures.radius(radius(closed))
            + ".";
    int steps = design.steps().orElse(0);
    if (steps > 1) {
      caption +=
          " Poles that belong at zero scatter about it when computed: rounding moves a chain of n"
              + " of them by about 1e-16^(1/n), which for n = "
              + steps
              + " is "
              + Figures.of(StrictMath.pow(1e-16, 1.0 / steps), 1)
              + ". The certificate does not rest on these computed poles.";
    }
    return caption;
  }

  public static Figure sweep(Sweep sweep) {
    List<String> where = new ArrayList<>();
    List<Chart> charts = new ArrayList<>();
    for (Sweep.Curve curve : sweep.curves()) {
      where.add(curve.range().name() + " = " + Figures.of(sweep.worstPoint().get(where.size())));
      charts.add(radiusChart(curve));
    }
    String caption =
        "The controller stays as designed while the plant changes. Of "
            + sweep.points()
            + " plants tried, the worst has a spectral radius of "
            + Figures.radius(sweep.worstRadius())
            + ", at "
            + String.join(", ", where)
            + (sweep.worstRadius() < 1 ? "; below 1 is stable." : "; that loop is unstable.")
            + (charts.size() > 1
                ? " Each chart varies one constant, the others being nominal."
                : "")
            + " These curves are sampled; the certificate says what is proved between their points.";
    return new Figure("When the model is wrong", caption, charts);
  }

  private static Chart radiusChart(Sweep.Curve curve) {
    Variation.Range range = curve.range();
    double[] values = curve.values().stream().mapToDouble(Double::doubleValue).toArray();
    double[] radii = curve.radii().stream().mapToDouble(Double::doubleValue).toArray();
    Axis across = Axis.tight(range.name(), range.low(), range.high());
    List<Series> series = new ArrayList<>();
    series.add(Series.level("edge of stability", Ink.LIMIT, 1));
    if (across.holds(range.nominal())) {
      series.add(Series.upright("nominal", Ink.MUTED, range.nominal()));
    }
    series.add(Series.of("", Ink.SERIES_1, Style.CURVE, values, radii));
    for (OptionalDouble lost : List.of(curve.lostBelow(), curve.lostAbove())) {
      if (lost.isPresent()) {
        series.add(Series.dot("", Ink.LIMIT, lost.getAsDouble(), 1));
      }
    }
    Axis up = Axis.around("spectral radius", List.of(radii, new double[] {1}));
    return new XyChart(
        "Radius across " + range.name(),
        across,
        new Axis(up.label(), 0, up.high()),
        series,
        0,
        false);
  }

  private static Series markers(String name, Ink ink, Style style, List<Complex> poles) {
    List<Point> points = poles.stream().map(z -> new Point(z.getReal(), z.getImaginary())).toList();
    return new Series(name, ink, style, points);
  }

  private static double radius(List<Complex> poles) {
    double radius = 0;
    for (Complex pole : poles) {
      radius = Math.max(radius, pole.abs());
    }
    return radius;
  }
}
