package org.deadbeat.core;

import java.util.Locale;

/**
 * A condition that a design must meet, or fail.
 *
 * @param kind the figure that is bounded
 * @param bound its largest allowed value, or for a margin its least; for {@link Kind#STABLE} 1,
 *     which is itself not allowed
 */
public record Requirement(Kind kind, double bound) {
  /** The figures that can be required. All but the first two hold across a variation. */
  public enum Kind {
    STEPS,
    GAIN,
    RADIUS,
    STABLE,
    /** In degrees, at every input. */
    PHASE_MARGIN,
    /** A factor, up and down, at every input. */
    GAIN_MARGIN,
    SENSITIVITY,
    NOISE_GAIN,
    /** In percent, for a step in each reference. */
    OVERSHOOT,
    /** In seconds, for the same steps. */
    SETTLING,
    /** As {@link #STABLE}, and whatever a proof over the ranges leaves undecided fails. */
    PROVED;

    /** The figure as a model spells it. */
    public String keyword() {
      return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    /** Whether the bound is the least value allowed, and not the largest. */
    public boolean isLowerBound() {
      return this == PHASE_MARGIN || this == GAIN_MARGIN;
    }
  }

  public static Requirement stable() {
    return new Requirement(Kind.STABLE, 1);
  }

  public static Requirement proved() {
    return new Requirement(Kind.PROVED, 1);
  }
}
