package org.deadbeat.core.text;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;

/** Numbers for people, the same in every tool, on every JDK and in every locale. */
public final class Figures {
  private static final int BRIEF_DIGITS = 4;
  private static final int ENTRY_DIGITS = 6;
  private static final int ALL_DIGITS = 17;
  private static final int LONGEST_FRACTION = 40;

  private Figures() {}

  /** Four digits with no trailing zeros, such as 0.97, 1250 or 3.2e-14. */
  public static String of(double value) {
    return of(value, BRIEF_DIGITS);
  }

  /** At most this many significant digits. */
  public static String of(double value, int digits) {
    return rounded(value, digits, RoundingMode.HALF_EVEN);
  }

  /** Such as {@code 0.2 - 0.1i}. */
  public static String of(Complex value) {
    return of(value, BRIEF_DIGITS);
  }

  public static String of(Complex value, int digits) {
    String real = of(value.real(), digits);
    String sign = value.imag() < 0 ? " - " : " + ";
    return value.imag() == 0 ? real : real + sign + of(Math.abs(value.imag()), digits) + "i";
  }

  /** Twelve digits, which show a number as its model spelled it. */
  public static String full(double value) {
    return of(value, 12);
  }

  /** With as many digits as it takes to tell the value from the other. */
  public static String apart(double value, double other) {
    return apart(value, other, BRIEF_DIGITS, RoundingMode.HALF_EVEN);
  }

  /** Four digits, or as many as show on which side of one the value lies. */
  public static String radius(double value) {
    return apart(value, 1);
  }

  /** An upper bound, rounded up so that it stays one, and never rounded up to 1. */
  public static String bound(double value) {
    return apart(value, 1, 2, RoundingMode.CEILING);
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

  /** Such as {@code -4/3} or {@code 2}. */
  public static String fraction(BigFraction value) {
    BigInteger denominator = value.getDenominator().abs();
    String numerator = (value.signum() < 0 ? "-" : "") + value.getNumerator().abs();
    return denominator.equals(BigInteger.ONE) ? numerator : numerator + "/" + denominator;
  }

  /** An entry of a matrix: its fraction if it has one that can be read, else six digits. */
  public static String entry(Matrix matrix, int row, int column) {
    String fraction = matrix.isExact() ? fraction(matrix.fraction(row, column)) : "";
    boolean readable = !fraction.isEmpty() && fraction.length() <= LONGEST_FRACTION;
    return readable ? fraction : of(matrix.get(row, column), ENTRY_DIGITS);
  }

  /** Such as "1 step" or "3 steps". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** The decimal that a double spells: 0.1 for the double nearest to 1/10. */
  public static BigDecimal decimal(double value) {
    BigDecimal whole = new BigDecimal(value);
    int digits = 15;
    while (digits < ALL_DIGITS && whole.round(new MathContext(digits)).doubleValue() != value) {
      digits++;
    }
    return whole.round(new MathContext(digits));
  }

  private static String apart(double value, double other, int leastDigits, RoundingMode mode) {
    int digits = leastDigits;
    while (digits < ALL_DIGITS
        && value != other
        && rounded(value, digits, mode).equals(rounded(other, digits, mode))) {
      digits++;
    }
    return rounded(value, digits, mode);
  }

  private static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "NaN" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal rounded = decimal(value).round(new MathContext(digits, mode)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    return exponent >= -4 && exponent < Math.max(6, digits)
        ? rounded.toPlainString()
        : rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
