package org.deadbeat.core.internal.linalg;

import java.util.List;

/**
 * The tolerances of every rank decision. Each is relative: compare it with a singular value or a
 * pivot divided by the norm of the balanced data that it came from.
 */
public final class Ranks {
  /** The spacing of doubles at one. */
  public static final double EPSILON = Math.ulp(1.0);

  /** A value kept below this is small enough to be magnified rounding: the decision was close. */
  public static final double CLOSE = 1e-10;

  /** A direction this weak is there, but is passed over while a stronger one will do. */
  public static final double FAINT = 1e-6;

  /** A sum is zero if its terms cancel to this part of their size. */
  public static final double CANCELLED = 1e-12;

  /** For a matrix less one of its computed, repeated eigenvalues, whose error counts too. */
  public static final double SHIFTED = 1e-9;

  /**
   * For polynomial matrices, where rounding grows from one degree to the next, so that no one
   * tolerance suits every plant. They are tried in this order, and the result shows which was
   * right.
   */
  public static final List<Double> POLYNOMIAL = List.of(1e-10, 1e-12, 1e-14, 1e-8);

  private Ranks() {}

  /** What rounding alone explains in data of this order. */
  public static double tolerance(int order) {
    return 4 * EPSILON * Math.max(order, 16);
  }
}
