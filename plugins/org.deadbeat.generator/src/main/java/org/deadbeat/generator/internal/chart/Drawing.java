package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.chart.Surface;
import org.deadbeat.generator.chart.Surface.Anchor;
import org.deadbeat.generator.chart.Surface.Stroke;
import org.deadbeat.generator.internal.chart.Series.Point;
import org.deadbeat.generator.internal.chart.Series.Style;

/** One chart laid out at one size, in pixels. */
final class Drawing {
  private static final double LINE_HEIGHT = 16;
  private static final double GAP = 6;
  private static final double KEY_WIDTH = 16;
  private static final double LEAST_DOT_SPACING = 4;

  private record Key(Series series, String name, double across, double middle) {}

  private final List<Key> legend = new ArrayList<>();
  private final XyChart chart;
  private final Surface surface;
  private final double width;
  private final double height;
  private Axis x;
  private Axis y;
  private double left;
  private double right;
  private double top;
  private double bottom;

  Drawing(XyChart chart, Surface surface, double width, double height) {
    this.chart = chart;
    this.surface = surface;
    this.width = width;
    this.height = height;
    x = chart.x();
    y = chart.y();
    layOut();
  }

  private void layOut() {
    top = placeLegend() + GAP;
    bottom = Math.max(top + 1, height - 2 * LINE_HEIGHT - GAP);
    left = LINE_HEIGHT + 2 * GAP + Math.max(widestLabel(y, yTicks()), surface.textWidth("-0.00"));
    right = Math.max(left + 1, width - LINE_HEIGHT);
    if (chart.square()) {
      double ratio = ((right - left) / x.span()) / ((bottom - top) / y.span());
      x = x.widened(Math.max(1, ratio));
      y = y.widened(Math.max(1, 1 / ratio));
    }
  }

  /** The nearest point in sight, for a pixel between the axes. */
  Optional<Chart.Reading> read(double across, double down) {
    if (across < left || across > right || down < top || down > bottom) {
      return Optional.empty();
    }
    return chart.series().stream()
        .filter(series -> !series.isGuide())
        .flatMap(series -> series.points().stream())
        .filter(point -> x.holds(point.x()) && y.holds(point.y()))
        .min(
            Comparator.comparingDouble(
                point -> Math.hypot(xPixel(point.x()) - across, yPixel(point.y()) - down)))
        .map(
            point ->
                new Chart.Reading(
                    xPixel(point.x()),
                    yPixel(point.y()),
                    List.of(x.reading(point.x()), y.reading(point.y()))));
  }

  void draw() {
    for (Key key : legend) {
      drawKey(key.series, key.across, key.middle);
      surface.text(key.name, key.across + KEY_WIDTH + GAP, key.middle, Anchor.START, Ink.TEXT);
    }
    drawAxes();
    for (Series series : chart.series()) {
      drawSeries(series);
    }
  }

  /** Returns the height taken. Entries that two rows cannot hold are left out. */
  private double placeLegend() {
    double start = LINE_HEIGHT + GAP;
    double across = start;
    double middle = LINE_HEIGHT / 2;
    for (Series series : chart.series()) {
      if (series.name().isEmpty()) {
        continue;
      }
      String name = shortened(series.name(), width - start - KEY_WIDTH - GAP);
      double needed = KEY_WIDTH + GAP + surface.textWidth(name);
      if (across > start && across + needed > width) {
        if (middle > LINE_HEIGHT) {
          break;
        }
        across = start;
        middle += LINE_HEIGHT;
      }
      legend.add(new Key(series, name, across, middle));
      across += needed + 2 * GAP;
    }
    return middle + LINE_HEIGHT / 2;
  }

  private void drawKey(Series series, double from, double middle) {
    switch (series.style()) {
      case DOTS, CROSSES -> drawMarker(series, from + KEY_WIDTH / 2, middle);
      default -> segment(from, middle, from + KEY_WIDTH, middle, series.ink(), stroke(series));
    }
  }

  private void drawAxes() {
    for (double tick : yTicks()) {
      segment(left, yPixel(tick), right, yPixel(tick), Ink.GRID, Stroke.THIN);
      surface.text(y.text(tick), left - GAP, yPixel(tick), Anchor.END, Ink.MUTED);
    }
    double room = Math.max(36, widestLabel(x, x.ticks(8, 0)) + 3 * GAP);
    double leastStep = chart.sample() == 1 ? 1 : 0;
    for (double tick : x.ticks((right - left) / room, leastStep)) {
      segment(xPixel(tick), top, xPixel(tick), bottom, Ink.GRID, Stroke.THIN);
      double middle = Math.min(xPixel(tick), width - GAP / 2 - surface.textWidth(x.text(tick)) / 2);
      surface.text(x.text(tick), middle, bottom + 11, Anchor.MIDDLE, Ink.MUTED);
    }
    double[] across = {left, left, right};
    surface.line(across, new double[] {top, bottom, bottom}, Ink.MUTED, Stroke.THIN);
    double edge = LINE_HEIGHT / 2;
    String xLabel = shortened(x.label(), right - left);
    String yLabel = shortened(y.label(), bottom - top + 2 * LINE_HEIGHT);
    surface.text(xLabel, (left + right) / 2, height - edge, Anchor.MIDDLE, Ink.MUTED);
    surface.text(yLabel, edge, (top + bottom) / 2, Anchor.UPWARDS, Ink.MUTED);
  }

  private void drawSeries(Series series) {
    if (series.style() == Style.DOTS || series.style() == Style.CROSSES) {
      // Markers drawn over each other lose their smooth edges.
      Set<Point> taken = new HashSet<>();
      for (Point point : series.points()) {
        Point pixel = new Point(Math.rint(xPixel(point.x())), Math.rint(yPixel(point.y())));
        if (x.holds(point.x()) && y.holds(point.y()) && taken.add(pixel)) {
          drawMarker(series, xPixel(point.x()), yPixel(point.y()));
        }
      }
      return;
    }
    if (series.style() == Style.CURVE || series.style() == Style.OUTLINE) {
      for (List<Point> part : Clipping.inside(series.points(), x, y)) {
        polyline(
            part.stream().map(at -> new Point(xPixel(at.x()), yPixel(at.y()))).toList(), series);
      }
      return;
    }
    List<Point> pixels = new ArrayList<>();
    for (Point point : series.points()) {
      if (series.style() == Style.STAIRS && !pixels.isEmpty()) {
        pixels.add(new Point(xPixel(point.x()), pixels.get(pixels.size() - 1).y()));
      }
      pixels.add(new Point(xPixel(point.x()), yPixel(point.y())));
    }
    polyline(thinned(pixels), series);
    double spacing = xPixel(chart.sample()) - left;
    if (series.style() == Style.SAMPLED && spacing >= LEAST_DOT_SPACING) {
      double radius = Math.min(2.8, 1 + spacing / 7);
      for (Point point : series.points()) {
        double samples = point.x() / chart.sample();
        if (Math.abs(samples - Math.rint(samples)) < 1e-10) {
          surface.dot(xPixel(point.x()), yPixel(point.y()), radius, series.ink());
        }
      }
    }
  }

  private void drawMarker(Series series, double across, double down) {
    double size = 4;
    if (series.style() == Style.DOTS) {
      surface.dot(across, down, size, series.ink());
    } else {
      segment(across - size, down - size, across + size, down + size, series.ink(), Stroke.BOLD);
      segment(across - size, down + size, across + size, down - size, series.ink(), Stroke.BOLD);
    }
  }

  /** Of a long curve, keeps the extremes in each column of pixels, so no peak is lost. */
  private List<Point> thinned(List<Point> pixels) {
    if (pixels.size() <= 4 * (right - left)) {
      return pixels;
    }
    List<Point> kept = new ArrayList<>();
    int least = 0;
    int most = 0;
    for (int i = 1; i <= pixels.size(); i++) {
      if (i == pixels.size() || (int) pixels.get(i).x() != (int) pixels.get(least).x()) {
        kept.add(pixels.get(Math.min(least, most)));
        kept.add(pixels.get(Math.max(least, most)));
        least = i;
        most = i;
      } else if (pixels.get(i).y() < pixels.get(least).y()) {
        least = i;
      } else if (pixels.get(i).y() > pixels.get(most).y()) {
        most = i;
      }
    }
    return kept;
  }

  /** Leaves out the inner points of level stretches. */
  private void polyline(List<Point> pixels, Series series) {
    List<Point> corners = new ArrayList<>();
    for (int i = 0; i < pixels.size(); i++) {
      double down = pixels.get(i).y();
      boolean inner = i > 0 && i + 1 < pixels.size();
      if (!inner || pixels.get(i - 1).y() != down || pixels.get(i + 1).y() != down) {
        corners.add(pixels.get(i));
      }
    }
    double[] across = new double[corners.size()];
    double[] down = new double[corners.size()];
    for (int i = 0; i < across.length; i++) {
      across[i] = corners.get(i).x();
      down[i] = corners.get(i).y();
    }
    if (across.length > 1) {
      surface.line(across, down, series.ink(), stroke(series));
    }
  }

  private void segment(double x1, double y1, double x2, double y2, Ink ink, Stroke stroke) {
    surface.line(new double[] {x1, x2}, new double[] {y1, y2}, ink, stroke);
  }

  private static Stroke stroke(Series series) {
    return switch (series.style()) {
      case DASHED -> Stroke.DASHED;
      case OUTLINE -> Stroke.THIN;
      default -> Stroke.BOLD;
    };
  }

  private List<Double> yTicks() {
    return y.ticks((bottom - top) / 20, 0);
  }

  private double widestLabel(Axis axis, List<Double> ticks) {
    double widest = 0;
    for (double tick : ticks) {
      widest = Math.max(widest, surface.textWidth(axis.text(tick)));
    }
    return widest;
  }

  private String shortened(String text, double room) {
    double needed = surface.textWidth(text);
    int length = text.codePointCount(0, text.length());
    if (needed <= room || length < 2) {
      return text;
    }
    int kept = Math.max(1, (int) (length * room / needed) - 1);
    return text.substring(0, text.offsetByCodePoints(0, kept)) + "…";
  }

  private double xPixel(double value) {
    return left + (right - left) * x.fraction(value);
  }

  private double yPixel(double value) {
    return bottom - (bottom - top) * y.fraction(value);
  }
}
