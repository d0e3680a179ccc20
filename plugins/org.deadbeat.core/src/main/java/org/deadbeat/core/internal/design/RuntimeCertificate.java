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
 * @param runtime whether the code is proved with its rounding
 * @param roundoff the lasting error that is then proved
 */
record RuntimeCertificate(Certificate exact, boolean runtime, OptionalDouble roundoff)
    implements Certificate {
  RuntimeCertificate(Certificate exact, Optional<RoundoffBound> rounded) {
    this(
        exact,
        rounded.isPresent(),
        rounded.map(RoundoffBound::trackingError).orElse(OptionalDouble.empty()));
  }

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
}
