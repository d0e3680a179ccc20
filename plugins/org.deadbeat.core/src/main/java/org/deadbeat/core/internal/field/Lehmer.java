package org.deadbeat.core.internal.field;

import java.math.BigInteger;
import java.nio.ByteBuffer;

/**
 * Lehmer's greatest common divisor: Euclid's steps are found from the leading bits, and applied
 * some thirty bits at a time.
 */
final class Lehmer {
  /** Up to this length the JDK's own method is as quick. */
  private static final int SHORT_BITS = 128;

  private static final int LEADING_BITS = 60;

  /** Two products of a cofactor and a limb add up within a long. */
  private static final long MOST_COFACTOR = 1L << 30;

  private static final long LIMB = 0xffff_ffffL;

  /** The larger number and the smaller, in limbs of 32 bits, the lowest first. */
  private final long[] x;

  private final long[] y;
  private int length;

  private Lehmer(BigInteger larger, BigInteger smaller) {
    length = (larger.bitLength() + 31) / 32;
    x = limbs(larger);
    y = limbs(smaller);
  }

  static BigInteger gcd(BigInteger first, BigInteger second) {
    BigInteger larger = first.abs().max(second.abs());
    BigInteger smaller = first.abs().min(second.abs());
    while (smaller.bitLength() > SHORT_BITS) {
      Lehmer pair = new Lehmer(larger, smaller);
      boolean advanced = true;
      while (advanced && pair.length > SHORT_BITS / 32) {
        advanced = pair.advance();
      }
      // The leading bits have said all they can, as before a large quotient.
      larger = pair.number(pair.y);
      if (larger.signum() == 0) {
        return pair.number(pair.x);
      }
      smaller = pair.number(pair.x).mod(larger);
    }
    return larger.gcd(smaller);
  }

  /**
   * Takes the steps on which the leading bits, rounded up and down, agree; false if there is none.
   */
  private boolean advance() {
    int shift =
        32 * (length - 1) + (Long.SIZE - Long.numberOfLeadingZeros(x[length - 1])) - LEADING_BITS;
    long u = leading(x, shift);
    long v = leading(y, shift);
    long a = 1;
    long b = 0;
    long c = 0;
    long d = 1;
    while (v + c > 0 && v + d > 0) {
      long quotient = (u + a) / (v + c);
      long rest = u + b - quotient * (v + d);
      if (quotient >= MOST_COFACTOR
          || rest < 0
          || rest >= v + d
          || Math.abs(b - quotient * d) >= MOST_COFACTOR) {
        break;
      }
      long next = a - quotient * c;
      a = c;
      c = next;
      next = b - quotient * d;
      b = d;
      d = next;
      next = u - quotient * v;
      u = v;
      v = next;
    }
    combine(a, b, c, d);
    return b != 0;
  }

  /** Replaces x and y by a x + b y and c x + d y. */
  private void combine(long a, long b, long c, long d) {
    long first = 0;
    long second = 0;
    for (int i = 0; i < length; i++) {
      first = (first >> 32) + a * x[i] + b * y[i];
      second = (second >> 32) + c * x[i] + d * y[i];
      x[i] = first & LIMB;
      y[i] = second & LIMB;
    }
    while (x[length - 1] == 0) {
      length--;
    }
  }

  private static long leading(long[] limbs, int shift) {
    int at = shift / 32;
    int bit = shift % 32;
    return (limbs[at] >>> bit)
        | (limbs[at + 1] << (32 - bit))
        | (limbs[at + 2] << 32 << (32 - bit));
  }

  private long[] limbs(BigInteger number) {
    byte[] bytes = number.toByteArray();
    long[] limbs = new long[length + 2];
    for (int k = 0; k < bytes.length; k++) {
      limbs[k / 4] |= (bytes[bytes.length - 1 - k] & 0xffL) << (8 * (k % 4));
    }
    return limbs;
  }

  private BigInteger number(long[] limbs) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * length);
    for (int i = length - 1; i >= 0; i--) {
      bytes.putInt((int) limbs[i]);
    }
    return new BigInteger(1, bytes.array());
  }
}
