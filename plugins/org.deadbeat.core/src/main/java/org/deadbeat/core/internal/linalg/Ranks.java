package org.deadbeat.core.internal.linalg;

/**
 * The tolerances of every rank decision. Each is relative: compare it with a singular value or a
 * pivot divided by the norm of the balanced data that it came from.
 */
public final class Ranks {
  /** The spacing of doubles at one. */
  public static final double EPSILON = Math.ulp(1.0);

  /** A value kept below this is small enough to be magnified rounding: the decision was close. */
  public static final double CLOSE = 1e-10;

  private Ranks() {}

  /** What rounding alone explains in data of this order. */
  public static double tolerance(int order) {
    return 4 * EPSILON * Math.max(order, 16);
  }
}
