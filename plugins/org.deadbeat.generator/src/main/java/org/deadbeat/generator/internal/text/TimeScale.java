package org.deadbeat.generator.internal.text;

import org.deadbeat.core.text.Figures;

/**
 * A unit of time.
 *
 * @param symbol such as {@code ms}
 * @param perSecond how many of it make a second
 */
public record TimeScale(String symbol, double perSecond) {
  /** The largest unit in which this span is at least one. */
  public static TimeScale suiting(double seconds) {
    if (seconds >= 1) {
      return new TimeScale("s", 1);
    }
    if (seconds >= 1e-3) {
      return new TimeScale("ms", 1e3);
    }
    return seconds >= 1e-6 ? new TimeScale("µs", 1e6) : new TimeScale("ns", 1e9);
  }

  /** Such as {@code 100 µs}. */
  public static String describe(double seconds) {
    return describe(seconds, 6);
  }

  /** The same with at most so many digits. */
  public static String describe(double seconds, int digits) {
    TimeScale scale = suiting(seconds);
    return Figures.of(seconds * scale.perSecond, digits) + " " + scale.symbol;
  }
}
