package org.deadbeat.core.internal.linalg;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;

/** Between fractions and doubles. */
public final class Fractions {
  private static final MathContext SHORT_DECIMAL = new MathContext(12);
  private static final MathContext FAITHFUL_DECIMAL = new MathContext(15);
  private static final int SMALL_DENOMINATOR = 1_000_000;

  /** What a few operations on short numbers may have cost, in units in the last place. */
  private static final int WORKED_ULPS = 16;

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
    return simple(value, 2).orElseGet(() -> of(BigDecimal.valueOf(value)));
  }

  /**
   * The matrix as it was written: its fractions, or else the short decimals and simple fractions
   * that its entries were rounded from, if they all were. Otherwise the doubles stand for
   * themselves.
   */
  public static Matrix meant(Matrix matrix) {
    if (matrix.isExact()) {
      return matrix;
    }
    Map<Double, BigFraction> known = new HashMap<>();
    for (double value : matrix.toRowMajor()) {
      if (value != 0 && !known.containsKey(value)) {
        Optional<BigFraction> meant =
            simple(value, WORKED_ULPS)
                .or(
                    () ->
                        Optional.of(new BigDecimal(value, FAITHFUL_DECIMAL))
                            .filter(decimal -> decimal.doubleValue() == value)
                            .map(Fractions::of));
        if (meant.isEmpty()) {
          return matrix;
        }
        known.put(value, meant.get());
      }
    }
    return Matrix.exact(
        matrix.rows(),
        matrix.columns(),
        (i, j) -> known.getOrDefault(matrix.get(i, j), BigFraction.ZERO));
  }

  /**
   * A short decimal, or a fraction with a small denominator, within so many units in the last
   * place.
   */
  private static Optional<BigFraction> simple(double value, int ulps) {
    Predicate<BigFraction> near =
        guess -> Math.abs(nearestDouble(guess) - value) <= ulps * Math.ulp(value);
    return Optional.of(of(new BigDecimal(value).round(SHORT_DECIMAL)))
        .filter(near)
        .or(
            () ->
                Optional.of(value)
                    .filter(x -> Math.abs(x) < 1000)
                    .map(x -> BigFraction.from(x, SMALL_DENOMINATOR))
                    .filter(near));
  }

  private static BigFraction of(BigDecimal decimal) {
    return BigFraction.of(decimal.unscaledValue())
        .multiply(BigFraction.of(10).pow(-decimal.scale()));
  }
}
