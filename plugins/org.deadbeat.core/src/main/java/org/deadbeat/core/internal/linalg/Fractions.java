package org.deadbeat.core.internal.linalg;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;

/** Between fractions and doubles. */
public final class Fractions {
  private static final MathContext SHORT_DECIMAL = new MathContext(12);
  private static final MathContext FAITHFUL_DECIMAL = new MathContext(15);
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

  /**
   * The matrix as it was written: its fractions, or else the decimals of up to 15 digits that its
   * entries were rounded from, if they all were. Otherwise the doubles stand for themselves.
   */
  public static Matrix meant(Matrix matrix) {
    if (matrix.isExact()
        || !Arrays.stream(matrix.toRowMajor())
            .allMatch(x -> x == 0 || decimal(x).doubleValue() == x)) {
      return matrix;
    }
    return Matrix.exact(
        matrix.rows(),
        matrix.columns(),
        (i, j) ->
            matrix.get(i, j) == 0
                ? BigFraction.ZERO
                : of(decimal(matrix.get(i, j)).stripTrailingZeros()));
  }

  private static BigDecimal decimal(double value) {
    return new BigDecimal(value, FAITHFUL_DECIMAL);
  }

  private static BigFraction of(BigDecimal decimal) {
    return BigFraction.of(decimal.unscaledValue())
        .multiply(BigFraction.of(10).pow(-decimal.scale()));
  }
}
