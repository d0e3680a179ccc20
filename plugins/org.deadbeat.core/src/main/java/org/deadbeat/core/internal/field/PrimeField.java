package org.deadbeat.core.internal.field;

import java.math.BigInteger;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;

/** The whole numbers modulo a prime, each held as its least residue that is not negative. */
public final class PrimeField implements Field<Long> {
  private static final int CERTAINTY = 128;

  private final long prime;
  private final BigInteger modulus;

  /**
   * The field of this size.
   *
   * @throws DesignException if the size is not prime
   */
  public PrimeField(long prime) {
    this.prime = prime;
    modulus = BigInteger.valueOf(prime);
    if (prime < 2 || !modulus.isProbablePrime(CERTAINTY)) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.ARITHMETIC,
          prime + " is not prime, so the numbers modulo it are no field",
          "The next prime is " + modulus.max(BigInteger.ONE).nextProbablePrime() + ".");
    }
  }

  /** Whether every entry has a value in this field. */
  public boolean holds(Matrix matrix) {
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (!holds(matrix.fraction(i, j))) {
          return false;
        }
      }
    }
    return true;
  }

  private boolean holds(BigFraction fraction) {
    return fraction.getDenominator().mod(modulus).signum() != 0;
  }

  @Override
  public Long zero() {
    return 0L;
  }

  @Override
  public Long one() {
    return 1L;
  }

  @Override
  public Long add(Long left, Long right) {
    long sum = left - (prime - right);
    return sum < 0 ? sum + prime : sum;
  }

  @Override
  public Long negate(Long value) {
    return value == 0 ? 0 : prime - value;
  }

  @Override
  public Long multiply(Long left, Long right) {
    if (prime <= Integer.MAX_VALUE) {
      return left * right % prime;
    }
    return BigInteger.valueOf(left).multiply(BigInteger.valueOf(right)).mod(modulus).longValue();
  }

  @Override
  public Long invert(Long value) {
    return BigInteger.valueOf(value).modInverse(modulus).longValue();
  }

  @Override
  public boolean isZero(Long value) {
    return value == 0;
  }

  @Override
  public double magnitude(Long value) {
    return value == 0 ? 0 : 1;
  }

  @Override
  public FieldMatrix<Long> from(Matrix matrix) {
    return FieldMatrix.generate(
        this, matrix.rows(), matrix.columns(), (i, j) -> residue(matrix.fraction(i, j)));
  }

  @Override
  public Matrix toMatrix(FieldMatrix<Long> matrix) {
    return Matrix.exact(
        matrix.rows(), matrix.columns(), (i, j) -> BigFraction.of(matrix.get(i, j).longValue()));
  }

  private long residue(BigFraction fraction) {
    if (!holds(fraction)) {
      BigInteger numerator = fraction.getNumerator().abs();
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.ARITHMETIC,
          "the number "
              + (fraction.signum() < 0 ? numerator.negate() : numerator)
              + "/"
              + fraction.getDenominator().abs()
              + " has no value modulo "
              + prime
              + ", which divides its denominator",
          "Use whole numbers, or another prime.");
    }
    return fraction
        .getNumerator()
        .multiply(fraction.getDenominator().modInverse(modulus))
        .mod(modulus)
        .longValue();
  }
}
