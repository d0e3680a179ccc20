package org.deadbeat.dsl.ide;

import org.deadbeat.core.text.Figures;

/**
 * The numbers along a slider, from position -1 to 1. It is finest at 0, where the origin is.
 *
 * @param origin a number as a model writes it, with no sign
 */
public record KnobScale(String origin, Kind kind) {
  private static final int DIGITS = 3;

  /** How far a number is likely to be changed. */
  public enum Kind {
    /** Up to ten times, or a tenth. */
    PLAIN,
    /** A weight or a covariance: a thousand times. */
    WEIGHT,
    /** A pole inside the unit circle: ten times its time constant. */
    POLE,
    /** A count: four times. */
    WHOLE
  }

  /** The number at a position, with few digits. */
  public String text(double position) {
    double start = Double.parseDouble(origin);
    double way = position * (1 + 3 * Math.abs(position)) / 4;
    if (kind == Kind.WHOLE) {
      double reach = position < 0 ? Math.max(start - 1, 0) : Math.max(3 * start, 10);
      return String.valueOf(Math.round(start + position * reach));
    } else if (position == 0) {
      return origin;
    } else if (start == 0) {
      return Figures.of(Math.max(0, way), DIGITS);
    } else if (kind == Kind.POLE && start < 1) {
      double pole = StrictMath.pow(start, StrictMath.pow(10, -way));
      return Figures.of(pole, DIGITS + (int) Math.min(12, -StrictMath.log10(1 - pole)));
    }
    return Figures.of(start * StrictMath.pow(kind == Kind.WEIGHT ? 1000 : 10, way), DIGITS);
  }
}
