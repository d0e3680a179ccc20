package org.deadbeat.core.internal.linalg;

import java.util.Arrays;

/**
 * The matrix product kernel.
 *
 * <p>Its inner loop adds four scaled rows to a fifth, all at the same index of separate arrays,
 * which is the widest shape that the JIT compiler turns into vector instructions. Every entry is
 * summed in the order of k by fused multiply-adds, so results are the same on every machine.
 */
public final class Product {
  /** How many entries of the right factor are worked through at a time, to stay in the cache. */
  private static final int PANEL = 16_384;

  /** How many rows of the left factor share each pass over a large right one. */
  private static final int BATCH = 64;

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
    int depth = Math.max(4, PANEL / Math.max(1, end - first) / 4 * 4);
    for (int start = 0; start < right.length; start += depth) {
      Cancellation.check();
      int stop = Math.min(right.length, start + depth);
      for (int i = 0; i < sum.length; i++) {
        int k = start;
        for (; k + 4 <= stop; k += 4) {
          addFourRows(sum[i], left[i], right, k, first, end);
        }
        for (; k < stop; k++) {
          addRow(sum[i], left[i][k], right[k], first, end);
        }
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

  private static void addRow(double[] sum, double factor, double[] row, int first, int end) {
    if (factor == 0) {
      return;
    }
    for (int j = first; j < end; j++) {
      sum[j] = Math.fma(factor, row[j], sum[j]);
    }
  }
}
