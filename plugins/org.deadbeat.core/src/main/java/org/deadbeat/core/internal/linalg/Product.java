package org.deadbeat.core.internal.linalg;

import java.util.Arrays;
import org.deadbeat.core.Matrix;

/**
 * The matrix product kernel.
 *
 * <p>Its inner loop adds four scaled rows to a fifth, all at the same index of separate arrays,
 * which is the widest shape that the JIT compiler turns into vector instructions. Every entry is
 * summed in the order of k by fused multiply-adds, so results are the same on every machine.
 */
public final class Product {
  /** How many entries of the right factor are used at a time, to stay in the first cache. */
  private static final int PANEL = 3072;

  /** How many rows of the left factor share each pass over a large right one. */
  private static final int BATCH = 64;

  /** How many rows of a symmetric product are computed to the same column. */
  private static final int BAND = 16;

  private Product() {}

  /** The product of a rows x inner and an inner x columns matrix, all stored row by row. */
  public static double[] multiply(double[] left, double[] right, int rows, int inner, int columns) {
    double[][] rightRows = new double[inner][];
    Arrays.setAll(rightRows, k -> Arrays.copyOfRange(right, k * columns, (k + 1) * columns));
    double[] product = new double[Math.multiplyExact(rows, columns)];
    // A few rows at a time through the same buffers: for small matrices allocation is the cost.
    int batch = Math.min(rows, right.length <= PANEL ? 1 : BATCH);
    double[][] factors = zeros(batch, inner);
    double[][] sum = zeros(batch, columns);
    for (int first = 0; first < rows; first += batch) {
      int count = Math.min(batch, rows - first);
      for (int i = 0; i < count; i++) {
        System.arraycopy(left, (first + i) * inner, factors[i], 0, inner);
        Arrays.fill(sum[i], 0);
      }
      addTo(count == batch ? sum : Arrays.copyOf(sum, count), factors, rightRows, 0, columns);
      for (int i = 0; i < count; i++) {
        System.arraycopy(sum[i], 0, product, (first + i) * columns, columns);
      }
    }
    return product;
  }

  /** The JVM allocates rows one by one far faster than it does an array of arrays. */
  public static double[][] zeros(int rows, int columns) {
    double[][] zeros = new double[rows][];
    for (int i = 0; i < rows; i++) {
      zeros[i] = new double[columns];
    }
    return zeros;
  }

  /** Adds {@code left * right} to the sum, in the columns from {@code first} up to {@code end}. */
  public static void addTo(double[][] sum, double[][] left, double[][] right, int first, int end) {
    addFrom(0, sum, left, right, first, end);
  }

  /** The same without the rows of the right factor before this one. */
  public static void addFrom(
      int firstRow, double[][] sum, double[][] left, double[][] right, int first, int end) {
    int depth = Math.max(4, PANEL / Math.max(1, end - first) / 4 * 4);
    for (int start = firstRow; start < right.length; start += depth) {
      Cancellation.check();
      int stop = Math.min(right.length, start + depth);
      for (int i = 0; i < sum.length; i++) {
        addRows(sum[i], left[i], right, start, stop, first, end);
      }
    }
  }

  /** Adds some rows, each times the factor of its number, in a range of columns. */
  public static void addRows(
      double[] sum,
      double[] factors,
      double[][] rows,
      int firstRow,
      int endRow,
      int first,
      int end) {
    int k = firstRow;
    for (; k + 4 <= endRow; k += 4) {
      addFourRows(sum, factors, rows, k, first, end);
    }
    for (; k < endRow; k++) {
      addRow(sum, factors[k], rows[k], first, end);
    }
  }

  /** A product that is known to be symmetric, in little more than half the time. */
  public static Matrix symmetric(Matrix left, Matrix right) {
    int order = left.rows();
    double[][] sum = zeros(order, order);
    double[][] factors = left.toArray();
    double[][] rows = right.toArray();
    for (int first = 0; first < order; first += BAND) {
      int end = Math.min(order, first + BAND);
      addTo(
          Arrays.copyOfRange(sum, first, end),
          Arrays.copyOfRange(factors, first, end),
          rows,
          0,
          end);
    }
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        sum[j][i] = sum[i][j];
      }
    }
    return Matrix.of(sum);
  }

  /** Copies a block of this height and width to its transpose in the target. */
  public static void transpose(
      double[][] source,
      int row,
      int column,
      double[][] target,
      int targetRow,
      int targetColumn,
      int height,
      int width) {
    int i = 0;
    for (; i + 4 <= height; i += 4) {
      double[] r0 = source[row + i];
      double[] r1 = source[row + i + 1];
      double[] r2 = source[row + i + 2];
      double[] r3 = source[row + i + 3];
      int at = targetColumn + i;
      for (int j = 0; j < width; j++) {
        double[] to = target[targetRow + j];
        to[at] = r0[column + j];
        to[at + 1] = r1[column + j];
        to[at + 2] = r2[column + j];
        to[at + 3] = r3[column + j];
      }
    }
    for (; i < height; i++) {
      for (int j = 0; j < width; j++) {
        target[targetRow + j][targetColumn + i] = source[row + i][column + j];
      }
    }
  }

  private static void addFourRows(
      double[] sum, double[] factors, double[][] rows, int k, int first, int end) {
    double f0 = factors[k];
    double f1 = factors[k + 1];
    double f2 = factors[k + 2];
    double f3 = factors[k + 3];
    if (f0 == 0 && f1 == 0 && f2 == 0 && f3 == 0) {
      return;
    }
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    for (int j = first; j < end; j++) {
      sum[j] =
          Math.fma(
              f3, r3[j], Math.fma(f2, r2[j], Math.fma(f1, r1[j], Math.fma(f0, r0[j], sum[j]))));
    }
  }

  /** Adds a multiple of one row, in a range of columns. */
  public static void addRow(double[] sum, double factor, double[] row, int first, int end) {
    if (factor == 0) {
      return;
    }
    for (int j = first; j < end; j++) {
      sum[j] = Math.fma(factor, row[j], sum[j]);
    }
  }
}
