package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.deadbeat.core.Variation.Range;

/** The points at which a sweep samples its ranges. They are the same on every run. */
final class Samples {
  /** Loops above this order get fewer points, as each costs the cube of the order. */
  private static final int LARGE_ORDER = 100;

  /** How often the search for the loss of stability doubles its reach beyond a range. */
  private static final int DOUBLINGS = 6;

  private final List<Range> ranges;
  private final int intervals;
  private final int mostInBox;
  private final List<List<Double>> known;

  /** With points that are known to matter. */
  Samples(List<Range> ranges, int order, List<List<Double>> known) {
    this.known = known;
    this.ranges = ranges;
    intervals = order > LARGE_ORDER ? 10 : 40;
    mostInBox = order > LARGE_ORDER ? 32 : 512;
  }

  /** The points along each range, and those in the box. */
  List<List<Double>> all() {
    Set<List<Double>> points = new LinkedHashSet<>(known);
    for (int i = 0; i < ranges.size(); i++) {
      for (double value : along(i)) {
        points.add(nominalBut(i, value));
      }
    }
    if (ranges.size() != 1) {
      points.addAll(box());
    }
    return List.copyOf(points);
  }

  /** Ascending values of one constant, with both ends and the nominal value if it is in range. */
  List<Double> along(int index) {
    Range range = ranges.get(index);
    TreeSet<Double> values = new TreeSet<>();
    for (int k = 0; k <= intervals; k++) {
      double value = at(range, (double) k / intervals);
      boolean nominal = Math.abs(value - range.nominal()) < 1e-9 * (range.high() - range.low());
      values.add(nominal && k % intervals != 0 ? range.nominal() : value);
    }
    if (range.low() <= range.nominal() && range.nominal() <= range.high()) {
      values.add(range.nominal());
    }
    known.forEach(point -> values.add(point.get(index)));
    return List.copyOf(values);
  }

  /** Values from the nominal one to the end of the range and well beyond, never through zero. */
  List<Double> outwards(int index, boolean upwards) {
    Range range = ranges.get(index);
    double direction = upwards ? 1 : -1;
    TreeSet<Double> inside = new TreeSet<>(along(index));
    List<Double> values =
        new ArrayList<>(
            upwards
                ? inside.tailSet(range.nominal(), false)
                : inside.headSet(range.nominal(), false).descendingSet());
    double end = values.isEmpty() ? range.nominal() : values.get(values.size() - 1);
    boolean oneSign = range.low() * range.high() > 0 && range.low() * range.nominal() > 0;
    for (int k = 1; k <= 4 * DOUBLINGS; k++) {
      double growth = StrictMath.pow(2, k / 4.0);
      values.add(
          oneSign
              ? end * StrictMath.pow(growth, direction * Math.signum(end))
              : end + direction * (growth - 1) * (range.high() - range.low()));
    }
    return values;
  }

  List<Double> nominalBut(int index, double value) {
    return with(ranges.stream().map(Range::nominal).toList(), index, value);
  }

  /** A point and its neighbours along each range, at half the distance with each zoom. */
  List<List<Double>> around(List<Double> centre, int zoom) {
    Set<List<Double>> points = new LinkedHashSet<>(List.of(centre));
    int cells = ranges.size() == 1 ? intervals : Math.max(2, levels() - 1);
    for (int i = 0; i < ranges.size(); i++) {
      Range range = ranges.get(i);
      double step = Math.scalb((range.high() - range.low()) / cells, -zoom);
      for (double value : new double[] {centre.get(i) - step, centre.get(i) + step}) {
        points.add(with(centre, i, Math.max(range.low(), Math.min(range.high(), value))));
      }
    }
    return List.copyOf(points);
  }

  /** A grid with every corner; for too many ranges, a seeded choice of corners. */
  private List<List<Double>> box() {
    int levels = levels();
    double size = StrictMath.pow(levels, ranges.size());
    Random random = new Random(1);
    List<List<Double>> points = new ArrayList<>();
    for (int k = 0; k < Math.min(size, mostInBox); k++) {
      List<Double> point = new ArrayList<>();
      int rest = k;
      for (Range range : ranges) {
        int level = size <= mostInBox ? rest % levels : random.nextInt(levels);
        point.add(at(range, level / (levels - 1.0)));
        rest /= levels;
      }
      points.add(List.copyOf(point));
    }
    return points;
  }

  private int levels() {
    double most = StrictMath.pow(mostInBox + 0.5, 1.0 / Math.max(1, ranges.size()));
    return (int) Math.max(2, Math.min(11, most));
  }

  private static double at(Range range, double part) {
    return part == 1 ? range.high() : range.low() + part * (range.high() - range.low());
  }

  private static List<Double> with(List<Double> point, int index, double value) {
    List<Double> changed = new ArrayList<>(point);
    changed.set(index, value);
    return List.copyOf(changed);
  }
}
