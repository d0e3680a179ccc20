package org.deadbeat.core.internal.linalg;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;

/** Between fractions and doubles. */
public final class Fractions {
  private static final MathContext SHORT_DECIMAL = new MathContext(12);
  private static final int SMALL_DENOMINATOR = 1_000_000;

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

  /** The fraction that was meant by a finite double: 1/10 for 0.1, and 1/3 for 1.0 / 3. */
  public static BigFraction spelled(double value) {
    List<BigFraction> guesses = new ArrayList<>();
    guesses.add(of(new BigDecimal(value).round(SHORT_DECIMAL)));
    if (Math.abs(value) < 1000) {
      guesses.add(BigFraction.from(value, SMALL_DENOMINATOR));
    }
    return guesses.stream()
        .filter(guess -> Math.abs(nearestDouble(guess) - value) <= 2 * Math.ulp(value))
        .findFirst()
        .orElseGet(() -> of(BigDecimal.valueOf(value)));
  }

  private static BigFraction of(BigDecimal decimal) {
    return BigFraction.of(decimal.unscaledValue())
        .multiply(BigFraction.of(10).pow(-decimal.scale()));
  }
}
