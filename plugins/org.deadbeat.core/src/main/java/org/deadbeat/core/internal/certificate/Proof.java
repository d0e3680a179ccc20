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

  /** For a bound on a power of the loop divided by the claimed radius. */
  static Proof of(
      long exponent,
      double bound,
      double claimed,
      int bits,
      OptionalDouble residual,
      double unsettled) {
    double root =
        bound == 0 ? 0 : Math.nextUp(StrictMath.pow(bound, Math.nextDown(1.0 / exponent)));
    double radius = claimed * Math.min(1, root);
    List<Detail> details =
        residual.isEmpty()
            ? List.of()
            : List.of(
                new Detail.Scalar(
                    "balancedResidual",
                    "the residual with the states in balanced units, if that is less",
                    unsettled));
    return new Proof(
        exponent,
        bound,
        claimed == 1 || radius == 0 ? radius : Math.nextUp(radius),
        bits,
        residual,
        unsettled,
        details);
  }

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
