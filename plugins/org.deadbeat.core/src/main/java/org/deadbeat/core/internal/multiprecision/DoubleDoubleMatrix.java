package org.deadbeat.core.internal.multiprecision;

import java.util.Arrays;
import java.util.function.IntBinaryOperator;
import org.apache.commons.numbers.core.DD;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.linalg.Scaling;

/** A matrix of doubles, or the unevaluated sum of two: the leading digits and the trailing ones. */
final class DoubleDoubleMatrix extends MpMatrix {

  private final double[][][] planes;

  private DoubleDoubleMatrix(double[][][] planes, int columns) {
    super(planes[0].length, columns);
    this.planes = planes;
  }

  static DoubleDoubleMatrix zeros(int count, int rows, int columns) {
    double[][][] planes = new double[count][][];
    for (int p = 0; p < count; p++) {
      planes[p] = Product.zeros(rows, columns);
    }
    return new DoubleDoubleMatrix(planes, columns);
  }

  @Override
  public Precision precision() {
    return planes.length == 1 ? Precision.DOUBLE : Precision.DOUBLE_DOUBLE;
  }

  @Override
  public MpMatrix rowView(int first, int end) {
    double[][][] view = new double[planes.length][][];
    for (int p = 0; p < planes.length; p++) {
      view[p] = Arrays.copyOfRange(planes[p], first, end);
    }
    return new DoubleDoubleMatrix(view, columns());
  }

  @Override
  public void addProduct(MpMatrix left, MpMatrix right, int firstColumn) {
    requireProduct(left, right);
    double[][][] l = ((DoubleDoubleMatrix) left).planes;
    double[][][] r = ((DoubleDoubleMatrix) right).planes;
    if (planes.length == 1) {
      Product.addTo(planes[0], l[0], r[0], firstColumn, columns());
      return;
    }
    for (int i = 0; i < rows(); i++) {
      Cancellation.check();
      double[] high = planes[0][i];
      double[] low = planes[1][i];
      for (int k = 0; k < right.rows(); k++) {
        if (l[0][i][k] != 0) {
          addPairRow(high, low, l[0][i][k], l[1][i][k], r[0][k], r[1][k], firstColumn);
        }
      }
      normalize(high, low, firstColumn);
    }
  }

  /**
   * In doubles, k fused steps each round once. In double-double, the low word gathers at most (6k +
   * 3) u of the sum of magnitudes, and each step rounds it four times.
   */
  @Override
  public double productError(int inner) {
    double once = (inner + 2) * Precision.DOUBLE.unit();
    return planes.length == 1 ? once : 32 * once * once;
  }

  @Override
  public void scale(IntBinaryOperator exponents) {
    for (double[][] plane : planes) {
      for (int i = 0; i < plane.length; i++) {
        double[] row = plane[i];
        for (int j = 0; j < row.length; j++) {
          row[j] = Scaling.shift(row[j], exponents.applyAsInt(i, j));
        }
      }
    }
  }

  @Override
  public void scale(int[] byRow, int[] byColumn) {
    if (!isModerate(byRow) || !isModerate(byColumn)) {
      super.scale(byRow, byColumn);
      return;
    }
    double[] factors = new double[byColumn.length];
    Arrays.setAll(factors, j -> Scaling.shift(1, byColumn[j]));
    for (double[][] plane : planes) {
      for (int i = 0; i < plane.length; i++) {
        double[] row = plane[i];
        double factor = Scaling.shift(1, byRow[i]);
        for (int j = 0; j < row.length; j++) {
          row[j] *= factor * factors[j];
        }
      }
    }
  }

  /** Whether any two such powers of two have a product that is a normal double. */
  private static boolean isModerate(int[] exponents) {
    return Arrays.stream(exponents).allMatch(exponent -> Math.abs(exponent) < 500);
  }

  @Override
  public void negate() {
    for (double[][] plane : planes) {
      for (double[] row : plane) {
        for (int j = 0; j < row.length; j++) {
          row[j] = -row[j];
        }
      }
    }
  }

  @Override
  public double[][] leading() {
    return planes[0];
  }

  @Override
  public boolean isZero() {
    return Arrays.stream(planes[0]).allMatch(row -> Arrays.stream(row).allMatch(x -> x == 0));
  }

  @Override
  public MpMatrix reciprocal() {
    return scalar(value().reciprocal());
  }

  @Override
  public MpMatrix sqrt() {
    return scalar(value().sqrt());
  }

  @Override
  void load(double[][] values) {
    planes[0] = values;
  }

  @Override
  void copy(Region into, MpMatrix source, int sourceRow, int sourceColumn, boolean transposed) {
    for (int p = 0; p < planes.length; p++) {
      double[][] from = ((DoubleDoubleMatrix) source).planes[p];
      if (transposed) {
        Product.transpose(
            from,
            sourceRow,
            sourceColumn,
            planes[p],
            into.row(),
            into.column(),
            /* height= */ into.width(),
            /* width= */ into.height());
        continue;
      }
      for (int i = 0; i < into.height(); i++) {
        double[] row = planes[p][into.row() + i];
        if (into.width() == 1) {
          row[into.column()] = from[sourceRow + i][sourceColumn];
        } else {
          System.arraycopy(from[sourceRow + i], sourceColumn, row, into.column(), into.width());
        }
      }
    }
  }

  /** Knuth's exact sum, with the product's own rounding error caught by a fused multiply-add. */
  private static void addPairRow(
      double[] high,
      double[] low,
      double f,
      double fLow,
      double[] row,
      double[] rowLow,
      int first) {
    for (int j = first; j < high.length; j++) {
      double x = row[j];
      double old = high[j];
      double sum = old + f * x;
      double added = sum - old;
      high[j] = sum;
      low[j] =
          Math.fma(fLow, x, Math.fma(f, rowLow[j], low[j]))
              + ((old - (sum - added)) + Math.fma(f, x, -added));
    }
  }

  private static void normalize(double[] high, double[] low, int first) {
    for (int j = first; j < high.length; j++) {
      double old = high[j];
      double sum = old + low[j];
      double added = sum - old;
      low[j] = (old - (sum - added)) + (low[j] - added);
      high[j] = sum;
    }
  }

  private DD value() {
    return DD.ofSum(planes[0][0][0], planes.length == 1 ? 0 : planes[1][0][0]);
  }

  private MpMatrix scalar(DD value) {
    DoubleDoubleMatrix scalar = zeros(planes.length, 1, 1);
    scalar.planes[0][0][0] = value.hi();
    if (planes.length == 2) {
      scalar.planes[1][0][0] = value.lo();
    }
    return scalar;
  }
}
