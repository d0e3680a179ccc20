package org.deadbeat.core.internal.multiprecision;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import org.deadbeat.core.internal.linalg.Cancellation;

/** A matrix of long decimals. Each entry of a product is summed exactly and rounded once. */
final class DecimalMatrix extends MpMatrix {
  private static final BigDecimal HALF = new BigDecimal("0.5");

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
    BigDecimal[][] r = ((DecimalMatrix) right).entries;
    lastProductRounded = false;
    for (int i = 0; i < rows(); i++) {
      Cancellation.check();
      for (int j = firstColumn; j < columns(); j++) {
        BigDecimal sum = entries[i][j];
        for (int k = 0; k < r.length; k++) {
          if (l[i][k].signum() != 0 && r[k][j].signum() != 0) {
            sum = sum.add(l[i][k].multiply(r[k][j]));
          }
        }
        lastProductRounded |= sum.precision() > context.getPrecision();
        entries[i][j] = sum.signum() == 0 ? BigDecimal.ZERO : sum.round(context);
      }
    }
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
