package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.generator.internal.chart.Series.Point;

/** Cuts a curve at the edges of its chart, by Liang and Barsky's method. */
final class Clipping {
  private Clipping() {}

  /** The stretches that lie within both axes. */
  static List<List<Point>> inside(List<Point> curve, Axis x, Axis y) {
    List<List<Point>> parts = new ArrayList<>();
    boolean joined = false;
    for (int i = 0; i + 1 < curve.size(); i++) {
      Point from = curve.get(i);
      Point to = curve.get(i + 1);
      double[] kept = {0, 1};
      narrow(kept, from.x(), to.x(), x);
      narrow(kept, from.y(), to.y(), y);
      if (kept[0] <= kept[1]) {
        if (!joined) {
          parts.add(new ArrayList<>(List.of(between(from, to, kept[0]))));
        }
        parts.get(parts.size() - 1).add(between(from, to, kept[1]));
      }
      joined = kept[0] <= kept[1] && kept[1] == 1;
    }
    return parts;
  }

  private static void narrow(double[] kept, double from, double to, Axis axis) {
    if (from == to) {
      kept[1] = axis.holds(from) ? kept[1] : -1;
      return;
    }
    double atLow = (axis.low() - from) / (to - from);
    double atHigh = (axis.high() - from) / (to - from);
    kept[0] = Math.max(kept[0], Math.min(atLow, atHigh));
    kept[1] = Math.min(kept[1], Math.max(atLow, atHigh));
  }

  private static Point between(Point from, Point to, double part) {
    return part == 1
        ? to
        : new Point(from.x() + part * (to.x() - from.x()), from.y() + part * (to.y() - from.y()));
  }
}
