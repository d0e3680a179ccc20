package org.deadbeat.core.internal.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Variation.Range;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.ScheduledCode;
import org.deadbeat.core.internal.realisation.PointDraft;

/**
 * Chooses the points of a schedule in one form. A cell between two points is tried at its quarters
 * against the designs for those values, and halved until it passes. The worse half goes first,
 * which leads straight to any value at which the law has a pole or a jump.
 */
public final class PointChoice {
  /** Half of what is promised, since only some values are tried. */
  private static final double TOLERANCE = 5e-4;

  private static final int FIRST_CELLS = 4;

  /** As shares of the range: the narrowest cell, and the step aside from a special value. */
  private static final double NARROWEST = 0x1p-28;

  private static final double ASIDE = 0x1p-20;
  private static final int MOST_SPECIAL = 8;

  /**
   * The points that were chosen.
   *
   * @param deviation the largest that was found in any cell
   */
  public record Chosen(List<PointDesign> points, ScheduledCode code, double deviation) {}

  /** The law jumps, or its variables change their meaning. */
  public static final class JumpException extends Exception {
    private static final long serialVersionUID = 1;

    private final double value;

    JumpException(double value) {
      super(null, null, false, false);
      this.value = value;
    }

    public double value() {
      return value;
    }
  }

  private record Cell(double low, double high, double deviation, double growth) {}

  private final Range range;
  private final FloatFormat format;
  private final Form form;
  private final DoubleFunction<PointDesign> designs;
  private final Progress progress;
  private final Map<Double, Optional<PointDraft>> drafts = new HashMap<>();

  /** Isolated values with a law of their own kind, such as a standstill, which uncouples axes. */
  private final TreeSet<Double> special = new TreeSet<>();

  /** The ends of the range are numbers of the format. */
  public PointChoice(
      Range range,
      FloatFormat format,
      Form form,
      DoubleFunction<PointDesign> designs,
      Progress progress) {
    this.range = range;
    this.format = format;
    this.form = form;
    this.designs = designs;
    this.progress = progress;
  }

  /**
   * Chooses these points and more.
   *
   * @throws DesignException if the gains have no bound, or too many points are needed
   */
  public Chosen choose(List<Double> known) throws JumpException {
    TreeSet<Double> first = new TreeSet<>(List.of(range.low(), range.high()));
    known.forEach(value -> first.add(format.round(value)));
    for (int k = 1; k < FIRST_CELLS; k++) {
      first.add(between(range.low(), range.high(), (double) k / FIRST_CELLS));
    }
    GainGrowth growth = new GainGrowth(range.name(), first.stream().map(designs::apply).toList());
    while (true) {
      try {
        return refine(List.copyOf(first), growth);
      } catch (JumpException jump) {
        double reach = 4 * aside(jump.value);
        if (special.size() == MOST_SPECIAL
            || !special.subSet(jump.value - reach, jump.value + reach).isEmpty()) {
          throw jump;
        }
        special.add(jump.value);
      }
    }
  }

  private Chosen refine(List<Double> first, GainGrowth growth) throws JumpException {
    // Each point, and how many came before it.
    TreeMap<Double, Integer> points = new TreeMap<>();
    first.forEach(value -> points.put(value, 0));
    Deque<Cell> open = new ArrayDeque<>();
    push(open, first, growth);
    int most = mostPoints(design(range.low()).loop().order());
    double deviation = 0;
    double done = 0;
    while (!open.isEmpty()) {
      Cell cell = open.pop();
      if (cell.deviation <= TOLERANCE) {
        deviation = Math.max(deviation, cell.deviation);
        done += (cell.high - cell.low) / width();
        progress.report("designing across the schedule", Math.min(1, done));
        continue;
      }
      double middle = between(cell.low, cell.high, 0.5);
      if (cell.high - cell.low <= NARROWEST * width() || points.containsKey(middle)) {
        growth.refuseUnbounded(middle, design(middle));
        boolean lowIsOlder = points.getOrDefault(cell.low, 0) <= points.getOrDefault(cell.high, 0);
        throw new JumpException(lowIsOlder ? cell.low : cell.high);
      }
      if (points.size() == most) {
        growth.refuseUnbounded(middle, design(middle));
        throw ScheduleErrors.tooManyPoints(range.name(), middle, most);
      }
      points.put(middle, points.size());
      try {
        push(open, List.of(cell.low, middle, cell.high), growth);
      } catch (DesignException noDesign) {
        growth.refuseUnbounded(middle, design(middle));
        throw noDesign;
      }
    }
    List<Double> values = List.copyOf(points.keySet());
    return new Chosen(values.stream().map(this::design).toList(), join(values, format), deviation);
  }

  /** The cells between these values, with the worst on top. */
  private void push(Deque<Cell> open, List<Double> values, GainGrowth growth) {
    List<Cell> cells = new ArrayList<>();
    for (int k = 1; k < values.size(); k++) {
      double low = values.get(k - 1);
      double high = values.get(k);
      double size =
          growth.of(design(low))
              + growth.of(design(between(low, high, 0.5)))
              + growth.of(design(high));
      cells.add(new Cell(low, high, deviation(low, high), size));
    }
    cells.sort(Comparator.comparingDouble(cell -> Math.min(0.1, cell.deviation) * cell.growth));
    cells.forEach(open::push);
  }

  private double deviation(double low, double high) {
    if (!agree(low, high)) {
      return Double.POSITIVE_INFINITY;
    }
    ScheduledCode code = join(List.of(low, high), FloatFormat.DOUBLE);
    double middle = between(low, high, 0.5);
    if (middle == low || middle == high) {
      // The format has no number between the ends, so they must be alike.
      return distance(low, code.at(high));
    }
    double worst = 0;
    for (double value : List.of(middle, between(low, middle, 0.5), between(middle, high, 0.5))) {
      if (worst <= TOLERANCE) {
        worst = Math.max(worst, agree(low, value) ? distance(value, code.at(value)) : 1);
      }
    }
    return worst;
  }

  private double distance(double value, Realisation code) {
    PointDraft own = draft(value).orElseThrow();
    Realisation exact =
        PointDraft.join(range.name(), List.of(0.0, 1.0), List.of(own, own), FloatFormat.DOUBLE)
            .pattern();
    return Responses.of(design(value), exact).distanceOf(Responses.of(design(value), code));
  }

  private boolean agree(double one, double other) {
    return draft(one).isPresent() && draft(other).filter(draft(one).get()::agreesWith).isPresent();
  }

  private ScheduledCode join(List<Double> values, FloatFormat numbers) {
    List<PointDraft> points = values.stream().map(value -> draft(value).orElseThrow()).toList();
    return PointDraft.join(range.name(), values, points, numbers);
  }

  private Optional<PointDraft> draft(double value) {
    return drafts.computeIfAbsent(stoodFor(value), at -> designs.apply(at).forms().draft(form));
  }

  private PointDesign design(double value) {
    return designs.apply(stoodFor(value));
  }

  /** A special value takes the law of its neighbourhood. */
  private double stoodFor(double value) {
    if (!special.contains(value)) {
      return value;
    }
    return value + aside(value) <= range.high() ? value + aside(value) : value - aside(value);
  }

  private double aside(double value) {
    return Math.max(ASIDE * width(), 4 * format.epsilon() * Math.abs(value));
  }

  private double between(double low, double high, double part) {
    return format.round(low + part * (high - low)) + 0.0;
  }

  private double width() {
    return range.high() - range.low();
  }

  private static int mostPoints(int order) {
    return order <= 30 ? 1025 : order <= 100 ? 257 : 33;
  }
}
