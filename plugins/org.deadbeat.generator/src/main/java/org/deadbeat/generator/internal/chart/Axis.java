package org.deadbeat.generator.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.text.Figures;

/**
 * A labelled range of values, with low below high.
 *
 * @param marks how its ticks are chosen and written
 */
record Axis(String label, double low, double high, Marks marks) {
  enum Marks {
    PLAIN,
    /** The values are logarithms, and the ticks powers of ten. */
    DECADES,
    /** The ticks are multiples of 45. */
    DEGREES
  }

  /** Values beyond this are off every chart, which keeps spans and pixels finite. */
  static final double LARGEST = 1e150;

  private static final double MARGIN = 0.07;
  private static final double LEAST_RELATIVE_SPAN = 1e-6;

  Axis(String label, double low, double high) {
    this(label, low, high, Marks.PLAIN);
  }

  /** Holds these values exactly, or with room around them if they are all but equal. */
  static Axis tight(String label, double low, double high) {
    double size = Math.max(Math.abs(low), Math.abs(high));
    if (high - low > Math.max(LEAST_RELATIVE_SPAN * size, 1 / LARGEST)) {
      return new Axis(label, low, high);
    }
    double room = size > 1 / LARGEST ? size / 10 : 1;
    return new Axis(label, low - room, high + room);
  }

  /** Holds zero and every drawable value, with a margin. */
  static Axis around(String label, List<double[]> values) {
    double low = 0;
    double high = 0;
    for (double[] array : values) {
      for (double value : array) {
        if (Math.abs(value) <= LARGEST) {
          low = Math.min(low, value);
          high = Math.max(high, value);
        }
      }
    }
    return tight(label, low, high).widened(1 + 2 * MARGIN);
  }

  /** The greatest of 1, 2, 5, 10, 20 and so on, up or down, that is not above this. */
  static double roundDown(double value) {
    BigDecimal decimal = new BigDecimal(Figures.of(value, 12));
    int exponent = decimal.precision() - decimal.scale() - 1;
    int digit = decimal.scaleByPowerOfTen(-exponent).intValue();
    return BigDecimal.valueOf(digit >= 5 ? 5 : Math.min(digit, 2), -exponent).doubleValue();
  }

  double span() {
    return high - low;
  }

  boolean holds(double value) {
    return value >= low && value <= high;
  }

  Axis widened(double factor) {
    double room = span() * (factor - 1) / 2;
    return new Axis(label, low - room, high + room, marks);
  }

  Axis holding(double least, double most) {
    return new Axis(label, Math.min(low, least), Math.max(high, most), marks);
  }

  /** A value with the label, to be read off a chart. */
  String reading(double value) {
    return label + ": " + Figures.of(marks == Marks.DECADES ? StrictMath.pow(10, value) : value, 4);
  }

  /** From 0 at low to 1 at high, and no further. */
  double fraction(double value) {
    return Math.max(0, Math.min(1, (value - low) / span()));
  }

  /** Round values, at most about this many, and no closer together than {@code leastStep}. */
  List<Double> ticks(double most, double leastStep) {
    double step = Math.max(leastStep, roundDown(2.49 * span() / Math.max(3, most)));
    if (marks == Marks.DECADES && 3 * span() <= most) {
      return oneTwoFive();
    } else if (marks == Marks.DECADES) {
      step = Math.max(1, step);
    } else if (marks == Marks.DEGREES) {
      step = Math.scalb(45.0, Math.max(0, Math.getExponent(step / 30)));
    }
    List<Double> ticks = new ArrayList<>();
    long last = (long) Math.floor(high / step + 1e-9);
    for (long i = (long) Math.ceil(low / step - 1e-9); i <= last; i++) {
      ticks.add(i * step);
    }
    return ticks;
  }

  String text(double tick) {
    return Figures.of(marks == Marks.DECADES ? StrictMath.pow(10, tick) : tick, 9);
  }

  private List<Double> oneTwoFive() {
    List<Double> ticks = new ArrayList<>();
    for (double decade = Math.floor(low); decade <= high; decade++) {
      for (int digit : new int[] {1, 2, 5}) {
        ticks.add(decade + StrictMath.log10(digit));
      }
    }
    return ticks.stream().filter(this::holds).toList();
  }
}
