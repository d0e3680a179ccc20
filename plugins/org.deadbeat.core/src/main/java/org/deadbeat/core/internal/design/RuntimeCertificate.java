package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Detail;
import org.deadbeat.core.internal.roundoff.RoundoffBound;

/**
 * Both proofs of a design.
 *
 * @param exact of the table's numbers in exact arithmetic
 * @param rounded of the code with its rounding, if there is one
 */
record RuntimeCertificate(Certificate exact, Optional<RoundoffBound> rounded)
    implements Certificate {
  @Override
  public long power() {
    return exact.power();
  }

  @Override
  public double powerBound() {
    return exact.powerBound();
  }

  @Override
  public double radiusBound() {
    return exact.radiusBound();
  }

  @Override
  public int precision() {
    return exact.precision();
  }

  @Override
  public OptionalDouble residual() {
    return exact.residual();
  }

  @Override
  public List<Detail> details() {
    return exact.details();
  }

  @Override
  public boolean runtime() {
    return rounded.isPresent();
  }

  @Override
  public OptionalDouble roundoff() {
    return rounded.map(RoundoffBound::trackingError).orElse(OptionalDouble.empty());
  }
}
