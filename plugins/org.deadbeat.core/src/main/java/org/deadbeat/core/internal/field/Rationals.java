package org.deadbeat.core.internal.field;

import java.math.BigInteger;
import java.util.List;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;

/**
 * The fractions. An instance serves one job on one thread: it counts the work done, the same on any
 * machine, and ends the job with {@code limit} when the numbers run away.
 */
public final class Rationals implements Field<ExactFraction> {
  private static final int MOST_BITS = 100_000;

  /** Reducing a fraction takes passes in proportion to its bits, over those and this many more. */
  private static final int OVERHEAD_BITS = 1500;

  /** In bits passed over: a few seconds. */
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
  public ExactFraction zero() {
    return ExactFraction.ZERO;
  }

  @Override
  public ExactFraction one() {
    return ExactFraction.ONE;
  }

  @Override
  public ExactFraction add(ExactFraction left, ExactFraction right) {
    if (!isZero(left) && !isZero(right)) {
      charge(bits(left) + bits(right));
    }
    return left.add(right);
  }

  @Override
  public ExactFraction subtract(ExactFraction left, ExactFraction right) {
    if (!isZero(right)) {
      charge(bits(left) + bits(right));
    }
    return left.add(right.negate());
  }

  @Override
  public ExactFraction negate(ExactFraction value) {
    if (isZero(value)) {
      return value;
    }
    charge(bits(value));
    return value.negate();
  }

  @Override
  public ExactFraction multiply(ExactFraction left, ExactFraction right) {
    if (!isZero(left) && !isZero(right)) {
      charge(bits(left) + bits(right));
    }
    return left.multiply(right);
  }

  @Override
  public ExactFraction invert(ExactFraction value) {
    charge(bits(value));
    return value.reciprocal();
  }

  @Override
  public boolean isZero(ExactFraction value) {
    return value.numerator().signum() == 0;
  }

  @Override
  public double magnitude(ExactFraction value) {
    return value.magnitude();
  }

  @Override
  public FieldMatrix<ExactFraction> from(Matrix matrix) {
    return FieldMatrix.generate(
        this, matrix.rows(), matrix.columns(), (i, j) -> ExactFraction.of(matrix.fraction(i, j)));
  }

  @Override
  public Matrix toMatrix(FieldMatrix<ExactFraction> matrix) {
    return Matrix.exact(
        matrix.rows(), matrix.columns(), (i, j) -> matrix.get(i, j).toBigFraction());
  }

  /** Sums whole numbers over a denominator for each row and column, and so reduces only once. */
  @Override
  public FieldMatrix<ExactFraction> product(
      FieldMatrix<ExactFraction> left, FieldMatrix<ExactFraction> right) {
    List<Whole> rows = left.toRows().stream().map(this::whole).toList();
    List<Whole> columns = right.transpose().toRows().stream().map(this::whole).toList();
    return FieldMatrix.generate(
        this, rows.size(), columns.size(), (i, j) -> dot(rows.get(i), columns.get(j)));
  }

  private record Whole(List<BigInteger> numerators, BigInteger denominator) {}

  private Whole whole(List<ExactFraction> vector) {
    BigInteger common = BigInteger.ONE;
    for (ExactFraction entry : vector) {
      BigInteger denominator = entry.denominator();
      if (common.mod(denominator).signum() != 0) {
        charge(Math.max(common.bitLength(), denominator.bitLength()));
        common = common.multiply(denominator.divide(Lehmer.gcd(common, denominator)));
      }
    }
    BigInteger denominator = common;
    return new Whole(
        vector.stream()
            .map(entry -> entry.numerator().multiply(denominator.divide(entry.denominator())))
            .toList(),
        denominator);
  }

  private ExactFraction dot(Whole row, Whole column) {
    BigInteger sum = BigInteger.ZERO;
    for (int k = 0; k < row.numerators().size(); k++) {
      sum = sum.add(row.numerators().get(k).multiply(column.numerators().get(k)));
    }
    work += (double) (OVERHEAD_BITS + sum.bitLength()) * row.numerators().size();
    if (sum.signum() == 0) {
      return ExactFraction.ZERO;
    }
    BigInteger denominator = row.denominator().multiply(column.denominator());
    charge(Math.max(sum.bitLength(), denominator.bitLength()));
    return ExactFraction.of(sum, denominator);
  }

  private static int bits(ExactFraction value) {
    return Math.max(value.numerator().bitLength(), value.denominator().bitLength());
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
