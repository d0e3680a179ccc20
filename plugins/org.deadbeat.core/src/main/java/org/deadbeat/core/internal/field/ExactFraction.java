package org.deadbeat.core.internal.field;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * A fraction in lowest terms, with a positive denominator. Nearly all the time of exact arithmetic
 * goes into greatest common divisors, and those of {@link BigFraction} are taken bit by bit, of the
 * longest operands. These are taken by Lehmer's method, of the shortest (Knuth, sections 4.5.1 and
 * 4.5.2).
 */
public final class ExactFraction {
  static final ExactFraction ZERO = new ExactFraction(BigInteger.ZERO, BigInteger.ONE);
  static final ExactFraction ONE = new ExactFraction(BigInteger.ONE, BigInteger.ONE);

  private final BigInteger numerator;
  private final BigInteger denominator;

  private ExactFraction(BigInteger numerator, BigInteger denominator) {
    boolean flip = denominator.signum() < 0;
    this.numerator = flip ? numerator.negate() : numerator;
    this.denominator = numerator.signum() == 0 ? BigInteger.ONE : denominator.abs();
  }

  public static ExactFraction of(BigFraction fraction) {
    return new ExactFraction(fraction.getNumerator(), fraction.getDenominator());
  }

  static ExactFraction of(BigInteger numerator, BigInteger denominator) {
    BigInteger common = Lehmer.gcd(numerator, denominator);
    return new ExactFraction(numerator.divide(common), denominator.divide(common));
  }

  public BigFraction toBigFraction() {
    return BigFraction.of(numerator, denominator);
  }

  BigInteger numerator() {
    return numerator;
  }

  BigInteger denominator() {
    return denominator;
  }

  ExactFraction negate() {
    return new ExactFraction(numerator.negate(), denominator);
  }

  ExactFraction reciprocal() {
    if (numerator.signum() == 0) {
      throw new ArithmeticException("zero has no reciprocal");
    }
    return new ExactFraction(/* numerator= */ denominator, /* denominator= */ numerator);
  }

  ExactFraction add(ExactFraction other) {
    BigInteger shared = Lehmer.gcd(denominator, other.denominator);
    BigInteger own = denominator.divide(shared);
    BigInteger sum =
        numerator.multiply(other.denominator.divide(shared)).add(other.numerator.multiply(own));
    BigInteger common = Lehmer.gcd(sum, shared);
    return new ExactFraction(sum.divide(common), own.multiply(other.denominator.divide(common)));
  }

  ExactFraction multiply(ExactFraction other) {
    ExactFraction first = of(numerator, other.denominator);
    ExactFraction second = of(other.numerator, denominator);
    return new ExactFraction(
        first.numerator.multiply(second.numerator), first.denominator.multiply(second.denominator));
  }

  /** The absolute value, to within a rounding. */
  double magnitude() {
    int shift = 64 + denominator.bitLength() - numerator.bitLength();
    return Math.scalb(numerator.abs().shiftLeft(shift).divide(denominator).doubleValue(), -shift);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ExactFraction that
        && numerator.equals(that.numerator)
        && denominator.equals(that.denominator);
  }

  @Override
  public int hashCode() {
    return 31 * numerator.hashCode() + denominator.hashCode();
  }

  @Override
  public String toString() {
    return numerator + "/" + denominator;
  }
}
