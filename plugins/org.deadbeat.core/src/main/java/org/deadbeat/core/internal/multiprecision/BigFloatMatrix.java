package org.deadbeat.core.internal.multiprecision;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import java.util.stream.IntStream;
import org.deadbeat.core.internal.linalg.Cancellation;

/**
 * A matrix in arbitrary precision. Each entry of a product is summed in fixed point, to some guard
 * bits below the last one of its largest term, and so takes bounded work however far apart the
 * terms lie.
 */
final class BigFloatMatrix extends MpMatrix {
  private static final int GUARD_BITS = 64;

  /** Results below two to this power, far beyond the range of doubles, underflow. */
  private static final int LEAST_EXPONENT = -20_000;

  private final Precision precision;
  private final BigFloat[][] entries;

  /** Two more than the precision's, so that cutting errs by half its unit. */
  private final int bits;

  private boolean lastProductRounded;

  private BigFloatMatrix(Precision precision, BigFloat[][] entries, int columns) {
    super(entries.length, columns);
    this.precision = precision;
    this.entries = entries;
    bits = precision.bits() + 2;
  }

  static BigFloatMatrix zeros(Precision precision, int rows, int columns) {
    BigFloat[][] entries = new BigFloat[rows][columns];
    for (BigFloat[] row : entries) {
      Arrays.fill(row, BigFloat.ZERO);
    }
    return new BigFloatMatrix(precision, entries, columns);
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public MpMatrix rowView(int first, int end) {
    return new BigFloatMatrix(precision, Arrays.copyOfRange(entries, first, end), columns());
  }

  @Override
  public void addProduct(MpMatrix left, MpMatrix right, int firstColumn) {
    requireProduct(left, right);
    BigFloat[][] r = ((BigFloatMatrix) right).entries;
    lastProductRounded = false;
    for (int i = 0; i < rows(); i++) {
      Cancellation.check();
      BigFloat[] row = ((BigFloatMatrix) left).entries[i];
      int[] used = IntStream.range(0, row.length).filter(k -> !row[k].isZero()).toArray();
      for (int j = firstColumn; j < columns() && used.length > 0; j++) {
        entries[i][j] = dot(entries[i][j], row, used, r, j);
      }
    }
  }

  @Override
  public double productError(int inner) {
    return lastProductRounded ? precision.unit() : 0;
  }

  @Override
  public void scale(IntBinaryOperator exponents) {
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        entries[i][j] = entries[i][j].scaled(exponents.applyAsInt(i, j));
      }
    }
  }

  @Override
  public void negate() {
    for (BigFloat[] row : entries) {
      Arrays.setAll(row, j -> row[j].negate());
    }
  }

  @Override
  public double[][] leading() {
    double[][] values = new double[rows()][];
    Arrays.setAll(values, i -> Arrays.stream(entries[i]).mapToDouble(BigFloat::toDouble).toArray());
    return values;
  }

  @Override
  public boolean isZero() {
    return Arrays.stream(entries).flatMap(Arrays::stream).allMatch(BigFloat::isZero);
  }

  @Override
  public MpMatrix reciprocal() {
    return scalar(entries[0][0].reciprocal(bits));
  }

  @Override
  public MpMatrix sqrt() {
    return scalar(entries[0][0].sqrt(bits));
  }

  @Override
  void load(double[][] values) {
    for (int i = 0; i < rows(); i++) {
      double[] row = values[i];
      Arrays.setAll(entries[i], j -> row[j] == 0 ? BigFloat.ZERO : BigFloat.of(row[j]));
    }
  }

  @Override
  void copy(Region into, MpMatrix source, int sourceRow, int sourceColumn, boolean transposed) {
    BigFloat[][] from = ((BigFloatMatrix) source).entries;
    for (int i = 0; i < into.height(); i++) {
      for (int j = 0; j < into.width(); j++) {
        entries[into.row() + i][into.column() + j] =
            transposed
                ? from[sourceRow + j][sourceColumn + i]
                : from[sourceRow + i][sourceColumn + j];
      }
    }
  }

  /** The start plus the row, whose entries are zero but for those used, times a column. */
  private BigFloat dot(BigFloat start, BigFloat[] row, int[] used, BigFloat[][] right, int column) {
    int top = start.top();
    for (int k : used) {
      top = Math.max(top, row[k].top() + right[k][column].top());
    }
    int unit = Math.max(LEAST_EXPONENT, top - bits - GUARD_BITS);
    BigInteger sum =
        start.isZero() ? BigInteger.ZERO : inUnits(start.significand(), start.exponent() - unit);
    for (int k : used) {
      BigFloat factor = right[k][column];
      if (!factor.isZero()) {
        sum =
            sum.add(
                inUnits(
                    row[k].significand().multiply(factor.significand()),
                    row[k].exponent() + factor.exponent() - unit));
      }
    }
    BigFloat whole = BigFloat.of(sum, unit);
    lastProductRounded |= whole.significand().bitLength() > bits;
    return whole.cut(bits);
  }

  private BigInteger inUnits(BigInteger odd, int shift) {
    lastProductRounded |= shift < 0;
    return shift < -odd.bitLength() ? BigInteger.ZERO : odd.shiftLeft(shift);
  }

  private MpMatrix scalar(BigFloat value) {
    return new BigFloatMatrix(precision, new BigFloat[][] {{value}}, 1);
  }
}
