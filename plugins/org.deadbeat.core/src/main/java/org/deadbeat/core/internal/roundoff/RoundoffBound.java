package org.deadbeat.core.internal.roundoff;

import java.util.OptionalDouble;

/**
 * A proof that a loop is stable with its code's rounding.
 *
 * @param loopGain about how much of themselves rounding errors cause again, through the loop
 * @param trackingError a bound on the lasting error for references of at most one, if it tracks
 */
public record RoundoffBound(double loopGain, OptionalDouble trackingError) {
  /** One number by which to compare realisations. */
  double figure() {
    return Math.max(loopGain, trackingError.orElse(0));
  }
}
