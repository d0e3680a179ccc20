package org.deadbeat.core.internal.multiprecision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import org.deadbeat.core.internal.linalg.Cancellation;

/**
 * A matrix of long decimals. Each entry of a product is summed exactly and rounded once, without
 * the terms that lie far below the last digit of the largest: aligning those would take unbounded
 * work.
 */
final class DecimalMatrix extends MpMatrix {
  private static final BigDecimal HALF = new BigDecimal("0.5");

  /** A term this many digits below the last one of the largest is left out. */
  private static final int GUARD_DIGITS = 20;

  /** Results below ten to this power, far beyond the range of doubles, underflow to zero. */
  private static final int LEAST_DECADE = -5000;

  /** The decade of zero. Twice it does not overflow. */
  private static final int NO_DECADE = Integer.MIN_VALUE / 4;

  private final Precision precision;
  private final MathContext context;
  private final BigDecimal[][] entries;
  private boolean lastProductRounded;

  private DecimalMatrix(Precision precision, BigDecimal[][] entries, int columns) {
    super(entries.length, columns);
    this.precision = precision;
    this.context = precision.decimalContext();
    this.entries = entries;
  }

  static DecimalMatrix zeros(Precision precision, int rows, int columns) {
    BigDecimal[][] entries = new BigDecimal[rows][columns];
    for (BigDecimal[] row : entries) {
      Arrays.fill(row, BigDecimal.ZERO);
    }
    return new DecimalMatrix(precision, entries, columns);
  }

  @Override
  public Precision precision() {
    return precision;
  }

  @Override
  public MpMatrix rowView(int first, int end) {
    return new DecimalMatrix(precision, Arrays.copyOfRange(entries, first, end), columns());
  }

  @Override
  public void addProduct(MpMatrix left, MpMatrix right, int firstColumn) {
    requireProduct(left, right);
    BigDecimal[][] l = ((DecimalMatrix) left).entries;

    BigDecimal[][] columns = ((DecimalMatrix) right.transpose()).entries;
    int[][] columnDecades =
        Arrays.stream(columns).map(DecimalMatrix::decades).toArray(int[][]::new);
    lastProductRounded = false;
    for (int i = 0; i < rows(); i++) {
      Cancellation.check();
      int[] rowDecades = decades(l[i]);
      for (int j = firstColumn; j < columns(); j++) {
        entries[i][j] = dot(entries[i][j], l[i], rowDecades, columns[j], columnDecades[j]);
      }
    }
  }

  private BigDecimal dot(
      BigDecimal start,
      BigDecimal[] row,
      int[] rowDecades,
      BigDecimal[] column,
      int[] columnDecades) {
    int largest = decade(start);
    for (int k = 0; k < row.length; k++) {
      largest = Math.max(largest, rowDecades[k] + columnDecades[k]);
    }
    int least = Math.max(LEAST_DECADE, largest - context.getPrecision() - GUARD_DIGITS);
    BigDecimal sum = decade(start) < least ? BigDecimal.ZERO : start;
    lastProductRounded |= sum.signum() != start.signum();
    for (int k = 0; k < row.length; k++) {
      if (rowDecades[k] + columnDecades[k] >= least) {
        BigDecimal term = row[k].multiply(column[k]);
        sum = sum.signum() == 0 ? term : sum.add(term);
      } else {
        lastProductRounded |= row[k].signum() != 0 && column[k].signum() != 0;
      }
    }
    lastProductRounded |= sum.precision() > context.getPrecision();
    return sum.signum() == 0 ? BigDecimal.ZERO : sum.round(context);
  }

  private static int[] decades(BigDecimal[] values) {
    return Arrays.stream(values).mapToInt(DecimalMatrix::decade).toArray();
  }

  /** The least power of ten that exceeds the value in size. */
  private static int decade(BigDecimal value) {
    return value.signum() == 0 ? NO_DECADE : value.precision() - value.scale();
  }

  @Override
  public double productError(int inner) {
    return lastProductRounded ? precision.unit() : 0;
  }

  /** Exact, as a power of two is a finite decimal. */
  @Override
  public void scale(IntBinaryOperator exponents) {
    Map<Integer, BigDecimal> powers = new HashMap<>();
    for (int i = 0; i < rows(); i++) {
      for (int j = 0; j < columns(); j++) {
        if (entries[i][j].signum() != 0) {
          BigDecimal power =
              powers.computeIfAbsent(exponents.applyAsInt(i, j), DecimalMatrix::twoTo);
          entries[i][j] = entries[i][j].multiply(power);
        }
      }
    }
  }

  @Override
  public void negate() {
    for (BigDecimal[] row : entries) {
      Arrays.setAll(row, j -> row[j].negate());
    }
  }

  @Override
  public double[][] leading() {
    double[][] values = new double[rows()][];
    for (int i = 0; i < rows(); i++) {
      values[i] = Arrays.stream(entries[i]).mapToDouble(BigDecimal::doubleValue).toArray();
    }
    return values;
  }

  @Override
  public boolean isZero() {
    return Arrays.stream(entries).flatMap(Arrays::stream).allMatch(entry -> entry.signum() == 0);
  }

  /** Zero has none; it gives zero, and the caller's comparison of precisions shows the failure. */
  @Override
  public MpMatrix reciprocal() {
    BigDecimal value = entries[0][0];
    return scalar(value.signum() == 0 ? value : BigDecimal.ONE.divide(value, context));
  }

  @Override
  public MpMatrix sqrt() {
    return scalar(entries[0][0].sqrt(context));
  }

  @Override
  void load(double[][] values) {
    for (int i = 0; i < rows(); i++) {
      double[] row = values[i];
      Arrays.setAll(entries[i], j -> new BigDecimal(row[j]));
    }
  }

  @Override
  void copy(Region into, MpMatrix source, int sourceRow, int sourceColumn, boolean transposed) {
    BigDecimal[][] from = ((DecimalMatrix) source).entries;
    for (int i = 0; i < into.height(); i++) {
      for (int j = 0; j < into.width(); j++) {
        entries[into.row() + i][into.column() + j] =
            transposed
                ? from[sourceRow + j][sourceColumn + i]
                : from[sourceRow + i][sourceColumn + j];
      }
    }
  }

  private static BigDecimal twoTo(int exponent) {
    return exponent < 0 ? HALF.pow(-exponent) : BigDecimal.valueOf(2).pow(exponent);
  }

  private MpMatrix scalar(BigDecimal value) {
    return new DecimalMatrix(precision, new BigDecimal[][] {{value}}, 1);
  }
}
