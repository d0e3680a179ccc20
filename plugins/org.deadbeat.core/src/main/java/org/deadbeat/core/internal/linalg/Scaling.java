package org.deadbeat.core.internal.linalg;

import java.util.Arrays;
import java.util.List;
import org.deadbeat.core.Matrix;

/** A diagonal matrix S of powers of two, so that applying it rounds nothing. */
public final class Scaling {
  private static final int MOST_SWEEPS = 200;

  private final int[] exponents;

  public Scaling(int[] exponents) {
    this.exponents = exponents.clone();
  }

  public static Scaling identity(int order) {
    return new Scaling(new int[order]);
  }

  /** Osborne's balancing: the S that gives each row of S^-1 M S about the norm of its column. */
  public static Scaling balancing(Matrix square) {
    double[][] m = square.toArray();
    int[] exponents = new int[m.length];
    boolean changed = true;
    for (int sweep = 0; changed && sweep < MOST_SWEEPS; sweep++) {
      changed = false;
      for (int i = 0; i < m.length; i++) {
        int shift = imbalance(m, i);
        if (shift != 0) {
          changed = true;
          exponents[i] += shift;
          for (int j = 0; j < m.length; j++) {
            if (j != i) {
              m[i][j] = shift(m[i][j], -shift);
              m[j][i] = shift(m[j][i], shift);
            }
          }
        }
      }
    }
    return new Scaling(exponents);
  }

  /** The S that brings the largest entry in each column of M S to between one and two. */
  public static Scaling ofColumns(Matrix matrix) {
    return ofRows(matrix.transpose());
  }

  /** The S that brings the largest entry in each row of S M to between one and two. */
  public static Scaling ofRows(Matrix matrix) {
    int[] exponents = new int[matrix.rows()];
    for (int i = 0; i < exponents.length; i++) {
      double largest = matrix.rowRange(i, i + 1).maxAbs();
      exponents[i] = largest == 0 ? 0 : -Math.getExponent(largest);
    }
    return new Scaling(exponents);
  }

  /** The value times two to this power: {@link Math#scalb}, but quick for the usual powers. */
  public static double shift(double value, int exponent) {
    if (exponent < Double.MIN_EXPONENT || exponent > Double.MAX_EXPONENT) {
      return Math.scalb(value, exponent);
    }
    return value * Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
  }

  public int order() {
    return exponents.length;
  }

  /** The power of two at this place on the diagonal. */
  public int exponent(int index) {
    return exponents[index];
  }

  /** The largest exponent less the smallest. */
  public int spread() {
    return Arrays.stream(exponents).max().orElse(0) - Arrays.stream(exponents).min().orElse(0);
  }

  /** The same scaling with its exponents drawn together, to a spread of at most so many bits. */
  public Scaling narrowed(int bits) {
    double factor = Math.min(1, (double) bits / Math.max(1, spread()));
    return new Scaling(Arrays.stream(exponents).map(e -> (int) Math.round(e * factor)).toArray());
  }

  /** The scaling of just these places, in this order. */
  public Scaling select(List<Integer> places) {
    return new Scaling(places.stream().mapToInt(place -> exponents[place]).toArray());
  }

  public Scaling times(Scaling other) {
    int[] sums = new int[order()];
    Arrays.setAll(sums, i -> exponents[i] + other.exponents[i]);
    return new Scaling(sums);
  }

  /** The block diagonal of this and the other. */
  public Scaling followedBy(Scaling other) {
    int[] joined = Arrays.copyOf(exponents, order() + other.order());
    System.arraycopy(other.exponents, 0, joined, order(), other.order());
    return new Scaling(joined);
  }

  public Scaling inverse() {
    return new Scaling(Arrays.stream(exponents).map(exponent -> -exponent).toArray());
  }

  /** S M. */
  public Matrix rows(Matrix m) {
    return scaled(m, exponents, new int[m.columns()]);
  }

  /** M S. */
  public Matrix columns(Matrix m) {
    return scaled(m, new int[m.rows()], exponents);
  }

  /** S^-1 M S. */
  public Matrix similar(Matrix m) {
    return scaled(m, inverse().exponents, exponents);
  }

  private static Matrix scaled(Matrix m, int[] byRow, int[] byColumn) {
    double[] entries = m.toRowMajor();
    int columns = m.columns();
    for (int i = 0; i < m.rows(); i++) {
      for (int j = 0; j < columns; j++) {
        entries[i * columns + j] = shift(entries[i * columns + j], byRow[i] + byColumn[j]);
      }
    }
    return Matrix.ofRowMajor(m.rows(), columns, entries);
  }

  /** The diagonal counts on both sides, so a triangular matrix is not scaled without end. */
  private static int imbalance(double[][] m, int index) {
    double row = 0;
    double column = 0;
    for (int j = 0; j < m.length; j++) {
      row += Math.abs(m[index][j]);
      column += Math.abs(m[j][index]);
    }
    if (row == 0 || column == 0 || !Double.isFinite(row + column)) {
      return 0;
    }
    return (Math.getExponent(row) - Math.getExponent(column)) / 2;
  }
}
