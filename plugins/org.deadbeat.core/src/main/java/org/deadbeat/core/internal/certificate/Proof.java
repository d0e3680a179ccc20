package org.deadbeat.core.internal.certificate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Detail;

/**
 * A certificate.
 *
 * @param unsettled the residual in the plant's units or in balanced ones, whichever is less; zero
 *     where no steps are claimed
 */
public record Proof(
    long power,
    double powerBound,
    double radiusBound,
    int precision,
    OptionalDouble residual,
    double unsettled,
    List<Detail> details)
    implements Certificate {

  /** A loop that leaves more than this of its initial state after its steps is far from rest. */
  static final double REST = 1e-4;

  /** Whether the loop rests in some units, so that no better gain need be sought. */
  public boolean isAtRest() {
    return unsettled <= REST;
  }

  public boolean isAtRestInOwnUnits() {
    return residual.orElse(0) <= REST;
  }

  public Proof withDetails(List<Detail> more) {
    List<Detail> all = Stream.concat(details.stream(), more.stream()).toList();
    return new Proof(power, powerBound, radiusBound, precision, residual, unsettled, all);
  }
}
