package org.deadbeat.core.internal.system;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.numbers.complex.Complex;

/** Numbers as messages show them. */
public final class Figures {
  private Figures() {}

  /** Four digits with no trailing zeros, such as 0.97, 1250 or 3.2e-14. */
  public static String of(double value) {
    return of(value, 4);
  }

  public static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** With as many digits as it takes to tell the value from the other. */
  public static String apart(double value, double other) {
    int digits = 4;
    while (digits < 17 && value != other && of(value, digits).equals(of(other, digits))) {
      digits++;
    }
    return of(value, digits);
  }

  /** A pole or a zero; one off the real axis stands for its pair, as in 0.5 +/- 0.2i. */
  public static String ofPair(Complex value) {
    // A mode just inside or outside the unit circle must not read as lying on it.
    double distance = Math.abs(value.abs() - 1);
    int digits = distance > 1e-12 && distance < 1e-3 ? 2 - (int) StrictMath.log10(distance) : 4;
    double real = Math.abs(value.real()) < 1e-12 * value.abs() ? 0 : value.real();
    return value.imag() == 0
        ? of(real, digits)
        : of(real, digits) + " +/- " + of(Math.abs(value.imag()), digits) + "i";
  }

  /** Such as "1 step" or "3 steps". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
