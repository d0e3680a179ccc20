package org.deadbeat.generator.internal.text;

import com.fasterxml.jackson.core.io.schubfach.DoubleToDecimal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;

/** Numbers as text, the same on every JDK and in every locale. */
public final class Numbers {
  private static final int BRIEF_DIGITS = 4;
  private static final int ALL_DIGITS = 17;
  private static final int LONGEST_FRACTION = 40;

  private Numbers() {}

  /** The shortest digits that read back as this double; a literal in JSON, Java and C alike. */
  public static String literal(double value) {
    return value == 0 && 1 / value > 0 ? "0.0" : DoubleToDecimal.toString(value);
  }

  /** The literals of one row. Long outputs all pass through here, so it heeds an interrupt. */
  public static String[] literals(Matrix matrix, int row) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
    String[] literals = new String[matrix.columns()];
    for (int j = 0; j < literals.length; j++) {
      literals[j] = literal(matrix.get(row, j));
    }
    return literals;
  }

  /** Four significant digits, for people. */
  public static String brief(double value) {
    return rounded(value, BRIEF_DIGITS);
  }

  /** Such as {@code 0.2 - 0.1i}. */
  public static String brief(Complex value) {
    double imaginary = value.getImaginary();
    String real = brief(value.getReal());
    return imaginary == 0
        ? real
        : real + (imaginary < 0 ? " - " : " + ") + brief(Math.abs(imaginary)) + "i";
  }

  /** At most this many significant digits. */
  public static String rounded(double value, int digits) {
    return rounded(value, new MathContext(digits, RoundingMode.HALF_EVEN));
  }

  /** Four digits, or as many as show on which side of one the value lies. */
  public static String radius(double value) {
    return apartFromOne(value, BRIEF_DIGITS, RoundingMode.HALF_EVEN);
  }

  /** An upper bound, rounded up so that it stays one, and never rounded up to 1. */
  public static String bound(double value) {
    return apartFromOne(value, 2, RoundingMode.CEILING);
  }

  /** Such as {@code -4/3} or {@code 2}. */
  public static String fraction(BigFraction value) {
    BigInteger denominator = value.getDenominator().abs();
    String numerator = (value.signum() < 0 ? "-" : "") + value.getNumerator().abs();
    return denominator.equals(BigInteger.ONE) ? numerator : numerator + "/" + denominator;
  }

  /** An entry for people: its fraction if it has one that can be read, else six digits. */
  public static String entry(Matrix matrix, int row, int column) {
    String fraction = matrix.isExact() ? fraction(matrix.fraction(row, column)) : "";
    boolean readable = !fraction.isEmpty() && fraction.length() <= LONGEST_FRACTION;
    return readable ? fraction : rounded(matrix.get(row, column), 6);
  }

  /** Such as {@code 1 step} or {@code 2 steps}. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String apartFromOne(double value, int leastDigits, RoundingMode mode) {
    String text = rounded(value, new MathContext(leastDigits, mode));
    for (int digits = leastDigits + 1; digits <= ALL_DIGITS && text.equals("1"); digits++) {
      text = rounded(value, new MathContext(digits, mode));
    }
    return text;
  }

  private static String rounded(double value, MathContext context) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "infinity" : "-infinity";
    }
    BigDecimal decimal = new BigDecimal(literal(value)).round(context).stripTrailingZeros();
    int exponent = decimal.precision() - decimal.scale() - 1;
    return exponent >= -4 && exponent < 6
        ? decimal.toPlainString()
        : decimal.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }
}
