package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.generator.chart.Ink;

/**
 * Points and how they are drawn.
 *
 * @param name for the legend; empty to stay out of it
 */
record Series(String name, Ink ink, Style style, List<Point> points) {
  /** The colours of the first, the second and further signals. */
  static final List<Ink> INKS =
      List.of(Ink.SERIES_1, Ink.SERIES_2, Ink.SERIES_3, Ink.SERIES_4, Ink.SERIES_5, Ink.SERIES_6);

  private static final int CIRCLE_POINTS = 96;

  enum Style {
    CURVE,
    /** A curve with a dot at each sample. */
    SAMPLED,
    /** Each value held until the next. */
    STAIRS,
    DASHED,
    OUTLINE,
    DOTS,
    CROSSES
  }

  record Point(double x, double y) {}

  /** Ends before the first value that has overflowed. */
  static Series of(String name, Ink ink, Style style, double[] x, double[] y) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < x.length && Math.abs(y[i]) <= Axis.LARGEST; i++) {
      points.add(new Point(x[i], y[i]));
    }
    return new Series(name, ink, style, points);
  }

  /** A dashed line across the whole chart. */
  static Series level(String name, Ink ink, double y) {
    return dashed(name, ink, new Point(-Axis.LARGEST, y), new Point(Axis.LARGEST, y));
  }

  /** A dashed line up the whole chart. */
  static Series upright(String name, Ink ink, double x) {
    return dashed(name, ink, new Point(x, -Axis.LARGEST), new Point(x, Axis.LARGEST));
  }

  static Series unitCircle(String name) {
    return circle(name, Ink.MUTED, 1);
  }

  static Series circle(String name, Ink ink, double radius) {
    List<Point> points = new ArrayList<>();
    for (int i = 0; i <= CIRCLE_POINTS; i++) {
      double angle = 2 * Math.PI * i / CIRCLE_POINTS;
      points.add(new Point(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle)));
    }
    return new Series(name, ink, Style.OUTLINE, points);
  }

  static Series dot(String name, Ink ink, double x, double y) {
    return new Series(name, ink, Style.DOTS, List.of(new Point(x, y)));
  }

  /** Whether it is there to compare with, as a limit or the unit circle is. */
  boolean isGuide() {
    return style == Style.DASHED || style == Style.OUTLINE;
  }

  /** Whether it is the loop's own curve or its poles, and no guide or mark on them. */
  boolean isResult() {
    return style == Style.DOTS
        ? ink == Ink.SERIES_1
        : !isGuide() && style != Style.CROSSES && points.size() > 2;
  }

  Series as(String otherName, Ink otherInk) {
    return new Series(otherName, otherInk, style, points);
  }

  private static Series dashed(String name, Ink ink, Point from, Point to) {
    return new Series(name, ink, Style.DASHED, List.of(from, to));
  }
}
