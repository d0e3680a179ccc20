package org.deadbeat.core.internal.linalg;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;

/** Rounds fractions to doubles. */
public final class Fractions {
  private Fractions() {}

  /** The nearest double, whichever part of the fraction holds its sign. */
  public static double nearestDouble(BigFraction fraction) {
    if (fraction.signum() == 0) {
      return 0;
    }
    BigInteger numerator = fraction.getNumerator();
    BigInteger denominator = fraction.getDenominator();
    if (numerator.bitLength() <= 53 && denominator.bitLength() <= 53) {
      return numerator.doubleValue() / denominator.doubleValue();
    }
    return fraction.doubleValue();
  }
}
