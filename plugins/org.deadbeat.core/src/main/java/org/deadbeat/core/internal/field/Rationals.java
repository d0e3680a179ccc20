package org.deadbeat.core.internal.field;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Fractions;

/**
 * The fractions. An instance serves one job on one thread: it counts the work done, the same on any
 * machine, and ends the job with {@code limit} when the numbers run away.
 */
public final class Rationals implements Field<BigFraction> {
  private static final int MOST_BITS = 100_000;

  /** Reducing a fraction takes a pass for each bit, over all its bits and as if over this many. */
  private static final int OVERHEAD_BITS = 1500;

  /** In bits passed over: a quarter of a minute or so. */
  private static final double MOST_WORK = 1e12;

  private final Subject subject;
  private final String remedy;
  private double work;
  private int longest;

  /** For a design in exact arithmetic. */
  public Rationals() {
    this(
        Subject.ARITHMETIC,
        "Leave out 'exact', or write the plant with fewer states or shorter numbers.");
  }

  /** For another job, with what to blame and to advise at the limit. */
  public Rationals(Subject subject, String remedy) {
    this.subject = subject;
    this.remedy = remedy;
  }

  @Override
  public BigFraction zero() {
    return BigFraction.ZERO;
  }

  @Override
  public BigFraction one() {
    return BigFraction.ONE;
  }

  @Override
  public BigFraction add(BigFraction left, BigFraction right) {
    if (!isZero(left) && !isZero(right)) {
      charge(bits(left) + bits(right));
    }
    return left.add(right);
  }

  @Override
  public BigFraction subtract(BigFraction left, BigFraction right) {
    if (!isZero(right)) {
      charge(bits(left) + bits(right));
    }
    return left.subtract(right);
  }

  @Override
  public BigFraction negate(BigFraction value) {
    if (isZero(value)) {
      return value;
    }
    charge(bits(value));
    return value.negate();
  }

  @Override
  public BigFraction multiply(BigFraction left, BigFraction right) {
    if (!isZero(left) && !isZero(right)) {
      charge(bits(left) + bits(right));
    }
    return left.multiply(right);
  }

  @Override
  public BigFraction invert(BigFraction value) {
    charge(bits(value));
    return value.reciprocal();
  }

  @Override
  public boolean isZero(BigFraction value) {
    return value.signum() == 0;
  }

  @Override
  public double magnitude(BigFraction value) {
    return Math.abs(Fractions.nearestDouble(value));
  }

  @Override
  public FieldMatrix<BigFraction> from(Matrix matrix) {
    return FieldMatrix.generate(this, matrix.rows(), matrix.columns(), matrix::fraction);
  }

  @Override
  public Matrix toMatrix(FieldMatrix<BigFraction> matrix) {
    return Matrix.exact(matrix.rows(), matrix.columns(), matrix::get);
  }

  /** Sums whole numbers over a denominator for each row and column, and so reduces only once. */
  @Override
  public FieldMatrix<BigFraction> product(
      FieldMatrix<BigFraction> left, FieldMatrix<BigFraction> right) {
    List<Whole> rows = left.toRows().stream().map(this::whole).toList();
    List<Whole> columns = right.transpose().toRows().stream().map(this::whole).toList();
    return FieldMatrix.generate(
        this, rows.size(), columns.size(), (i, j) -> dot(rows.get(i), columns.get(j)));
  }

  private record Whole(List<BigInteger> numerators, BigInteger denominator) {}

  private Whole whole(List<BigFraction> vector) {
    BigInteger common = BigInteger.ONE;
    for (BigFraction entry : vector) {
      BigInteger denominator = entry.getDenominator().abs();
      if (common.mod(denominator).signum() != 0) {
        charge(Math.max(common.bitLength(), denominator.bitLength()));
        common = common.multiply(denominator.divide(common.gcd(denominator)));
      }
    }
    BigInteger denominator = common;
    return new Whole(
        vector.stream()
            .map(entry -> entry.getNumerator().multiply(denominator.divide(entry.getDenominator())))
            .toList(),
        denominator);
  }

  private BigFraction dot(Whole row, Whole column) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < row.numerators().size(); k++) {
      sum = sum.add(row.numerators().get(k).multiply(column.numerators().get(k)));
    }
    work += (double) (OVERHEAD_BITS + sum.bitLength()) * row.numerators().size();
    if (sum.signum() == 0) {
      return BigFraction.ZERO;
    }
    BigInteger denominator = row.denominator().multiply(column.denominator());
    charge(Math.max(sum.bitLength(), denominator.bitLength()));
    return BigFraction.of(sum, denominator);
  }

  private static int bits(BigFraction value) {
    return Math.max(value.getNumerator().bitLength(), value.getDenominator().bitLength());
  }

  private void charge(int bits) {
    longest = Math.max(longest, bits);
    work += (double) bits * (bits + OVERHEAD_BITS);
    if (bits > MOST_BITS || work > MOST_WORK) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          subject,
          "exact arithmetic on this plant takes too long: its fractions have grown to "
              + (int) (longest * StrictMath.log10(2))
              + " digits",
          remedy);
    }
  }
}
