package org.deadbeat.core.internal.multiprecision;

import java.math.BigInteger;

/**
 * A binary floating-point number of any length: {@code significand * 2^exponent}.
 *
 * @param significand odd, or zero
 */
record BigFloat(BigInteger significand, int exponent) {
  static final BigFloat ZERO = new BigFloat(BigInteger.ZERO, 0);

  /** The {@link #top} of zero. Twice it does not overflow. */
  private static final int NO_TOP = Integer.MIN_VALUE / 4;

  static BigFloat of(BigInteger significand, int exponent) {
    int zeros = significand.getLowestSetBit();
    if (exponent > -NO_TOP) {
      throw new ArithmeticException("a number overflows");
    }
    return zeros < 0 ? ZERO : new BigFloat(significand.shiftRight(zeros), exponent + zeros);
  }

  static BigFloat of(double value) {
    if (!Double.isFinite(value)) {
      throw new ArithmeticException("a number is not finite");
    }
    int exponent = Math.getExponent(value) - 52;
    return of(BigInteger.valueOf((long) Math.scalb(value, -exponent)), exponent);
  }

  boolean isZero() {
    return significand.signum() == 0;
  }

  /** A power of two that this does not exceed in size, and at least half reaches. */
  int top() {
    return isZero() ? NO_TOP : exponent + significand.bitLength();
  }

  BigFloat negate() {
    return new BigFloat(significand.negate(), exponent);
  }

  BigFloat scaled(int power) {
    return isZero() ? this : new BigFloat(significand, exponent + power);
  }

  /** Cut to this many bits, which errs by at most 2^(1 - bits) of it. */
  BigFloat cut(int bits) {
    int excess = significand.bitLength() - bits;
    return excess <= 0 ? this : of(significand.shiftRight(excess), exponent + excess);
  }

  /** Zero has none; it gives zero, and the caller's comparison of precisions shows the failure. */
  BigFloat reciprocal(int bits) {
    int shift = bits + significand.bitLength();
    return isZero()
        ? this
        : of(BigInteger.ONE.shiftLeft(shift).divide(significand), -exponent - shift).cut(bits);
  }

  BigFloat sqrt(int bits) {
    int shift = 2 * bits + (exponent & 1);
    return of(significand.shiftLeft(shift).sqrt(), (exponent - shift) / 2).cut(bits);
  }

  double toDouble() {
    // The last bit that is kept stands for all that are cut, so that this rounds to the nearest.
    int excess = Math.max(0, significand.bitLength() - 62);
    return Math.scalb(
        (double) (significand.shiftRight(excess).longValue() | (excess > 0 ? 1 : 0)),
        exponent + excess);
  }
}
