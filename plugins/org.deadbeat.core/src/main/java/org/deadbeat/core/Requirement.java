package org.deadbeat.core;

/**
 * A condition that a design must meet, or fail.
 *
 * @param kind the figure that is bounded
 * @param bound its largest allowed value; for {@link Kind#STABLE} 1, which is itself not allowed
 */
public record Requirement(Kind kind, double bound) {
  /** The figures that can be required. The last two hold over the ranges of a variation. */
  public enum Kind {
    STEPS,
    GAIN,
    RADIUS,
    STABLE
  }

  public static Requirement stable() {
    return new Requirement(Kind.STABLE, 1);
  }
}
