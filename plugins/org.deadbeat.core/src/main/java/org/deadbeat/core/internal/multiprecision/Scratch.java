package org.deadbeat.core.internal.multiprecision;

import java.util.Arrays;
import org.deadbeat.core.internal.linalg.Product;

/**
 * Rows that {@link Reflections} in doubles use again and again, since fresh memory costs as much as
 * their arithmetic. For one thread.
 */
public final class Scratch {
  private double[][] projected = new double[0][];
  private double[][] transposed = new double[0][];

  /** So many rows, zero in this range of columns. */
  double[][] projected(int rows, int first, int end) {
    projected = atLeast(projected, rows, end);
    for (int i = 0; i < rows; i++) {
      Arrays.fill(projected[i], first, end, 0);
    }
    return Arrays.copyOf(projected, rows);
  }

  /** So many other rows, of at least this length, that may hold anything. */
  double[][] transposed(int rows, int columns) {
    transposed = atLeast(transposed, rows, columns);
    return Arrays.copyOf(transposed, rows);
  }

  private static double[][] atLeast(double[][] kept, int rows, int columns) {
    int length = kept.length == 0 ? 0 : kept[0].length;
    return kept.length >= rows && length >= columns
        ? kept
        : Product.zeros(Math.max(rows, kept.length), Math.max(columns, length));
  }
}
