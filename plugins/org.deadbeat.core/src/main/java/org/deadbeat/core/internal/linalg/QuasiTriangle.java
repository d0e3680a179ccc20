package org.deadbeat.core.internal.linalg;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;

/** A Schur form {@code U T U'} being worked on in place, by plane rotations. */
final class QuasiTriangle {
  private static final double EPSILON = Math.ulp(1.0);

  final double[][] t;

  /** The columns of U, each as a row; the rows are empty when U is not wanted. */
  final double[][] basis;

  QuasiTriangle(double[][] t, double[][] basis) {
    this.t = t;
    this.basis = basis;
  }

  Schur toSchur() {
    return new Schur(Matrix.of(basis).transpose(), Matrix.of(t));
  }

  /** The order, one or two, of the diagonal block that starts here. */
  int blockSize(int at) {
    return blockSize(t, at);
  }

  static int blockSize(double[][] t, int at) {
    return at + 1 < t.length && t[at + 1][at] != 0 ? 2 : 1;
  }

  /** The order of the diagonal block that ends just before this place. */
  static int blockSizeBefore(double[][] t, int end) {
    return end >= 2 && t[end - 1][end - 2] != 0 ? 2 : 1;
  }

  List<Complex> eigenvalues() {
    List<Complex> values = new ArrayList<>();
    for (int at = 0; at < t.length; at += blockSize(at)) {
      if (blockSize(at) == 1) {
        values.add(Complex.ofCartesian(t[at][at], 0));
      } else {
        double imaginary = Math.sqrt(Math.abs(t[at][at + 1])) * Math.sqrt(Math.abs(t[at + 1][at]));
        values.add(Complex.ofCartesian(t[at][at], imaginary));
        values.add(Complex.ofCartesian(t[at][at], -imaginary));
      }
    }
    return List.copyOf(values);
  }

  /** Makes a 2x2 block triangular if its eigenvalues are real, or else evens its diagonal. */
  void standardise(int at) {
    int next = at + 1;
    if (t[next][at] == 0) {
      return;
    }
    if (!splitIfReal(at)) {
      double gap = t[at][at] - t[next][next];
      if (gap != 0) {
        double sum = t[at][next] + t[next][at];
        double length = StrictMath.hypot(sum, gap);
        double cosine = Math.sqrt((1 + Math.abs(sum) / length) / 2);
        rotate(at, cosine, -Math.copySign(1, sum) * gap / (2 * length * cosine));
        t[at][at] = t[at][at] / 2 + t[next][next] / 2;
        t[next][next] = t[at][at];
        splitIfReal(at);
      }
    }
  }

  /**
   * Moves the block at one place up to an earlier one. A pair that rounding turns into two real
   * eigenvalues on the way still travels as one.
   */
  boolean moveUp(int from, int size, int to) {
    int at = from;
    while (at > to) {
      int above = blockSizeBefore(t, at);
      at -= above;
      if (!exchange(at, above, size)) {
        return false;
      }
    }
    return true;
  }

  private boolean splitIfReal(int at) {
    int next = at + 1;
    double upper = t[at][next];
    double lower = t[next][at];
    if (lower == 0) {
      return true;
    }
    double half = t[at][at] / 2 - t[next][next] / 2;
    double mean = Math.sqrt(Math.abs(upper)) * Math.sqrt(Math.abs(lower));
    boolean opposite = upper != 0 && (upper < 0) != (lower < 0);
    if (opposite && Math.abs(half) < mean) {
      return false;
    }
    double root =
        opposite
            ? Math.sqrt(Math.abs(half) - mean) * Math.sqrt(Math.abs(half) + mean)
            : StrictMath.hypot(half, mean);
    // (shift, lower) is the eigenvector of the eigenvalue t[next][next] + shift.
    double shift = half + Math.copySign(root, half);
    double first = t[next][next] + shift;
    double second = shift == 0 ? t[next][next] : t[next][next] - upper / shift * lower;
    double length = StrictMath.hypot(shift, lower);
    rotate(at, shift / length, lower / length);
    t[at][at] = first;
    t[next][next] = second;
    t[next][at] = 0;
    return true;
  }

  /** Bai and Demmel's exchange: the columns of [X; I], with T11 X - X T22 = -T12, turn first. */
  private boolean exchange(int at, int upper, int lower) {
    int middle = at + upper;
    int end = middle + lower;
    double[][] span = new double[upper + lower][lower];
    double[] x = separation(at, upper, lower);
    for (int j = 0; j < lower; j++) {
      for (int i = 0; i < upper; i++) {
        span[i][j] = x[i * lower + j];
      }
      span[upper + j][j] = 1;
    }
    double allowed = 20 * EPSILON * largest(at, end, at, end);
    for (int j = 0; j < lower; j++) {
      for (int i = upper + j - 1; i >= j; i--) {
        double length = StrictMath.hypot(span[i][j], span[i + 1][j]);
        double cosine = span[i][j] / length;
        double sine = span[i + 1][j] / length;
        turn(span[i], span[i + 1], cosine, sine, j);
        rotate(at + i, cosine, sine);
      }
    }
    if (!(largest(at + lower, end, at, at + lower) <= allowed)) {
      return false;
    }
    for (int i = at + lower; i < end; i++) {
      for (int j = at; j < at + lower; j++) {
        t[i][j] = 0;
      }
    }
    if (lower == 2) {
      standardise(at);
    }
    if (upper == 2) {
      standardise(at + lower);
    }
    return true;
  }

  private double[] separation(int at, int upper, int lower) {
    int middle = at + upper;
    int end = middle + lower;
    double[][] system = new double[upper * lower][upper * lower + 1];
    for (int i = 0; i < upper; i++) {
      for (int j = 0; j < lower; j++) {
        double[] equation = system[i * lower + j];
        for (int k = 0; k < upper; k++) {
          equation[k * lower + j] += t[at + i][at + k];
        }
        for (int k = 0; k < lower; k++) {
          equation[i * lower + k] -= t[middle + k][middle + j];
        }
        equation[upper * lower] = -t[at + i][middle + j];
      }
    }
    double floor = EPSILON * EPSILON * largest(at, end, at, end);
    return TinySystem.solve(system, Math.max(floor, Double.MIN_NORMAL));
  }

  private double largest(int firstRow, int endRow, int firstColumn, int endColumn) {
    double largest = 0;
    for (int i = firstRow; i < endRow; i++) {
      for (int j = firstColumn; j < endColumn; j++) {
        largest = Math.max(largest, Math.abs(t[i][j]));
      }
    }
    return largest;
  }

  /** Turns coordinates at and at + 1, inside a full diagonal block of order four at most. */
  private void rotate(int at, double cosine, double sine) {
    turn(t[at], t[at + 1], cosine, sine, Math.max(0, at - 2));
    turn(basis[at], basis[at + 1], cosine, sine, 0);
    for (int i = Math.min(t.length - 1, at + 3); i >= 0; i--) {
      double left = t[i][at];
      double right = t[i][at + 1];
      t[i][at] = cosine * left + sine * right;
      t[i][at + 1] = cosine * right - sine * left;
    }
  }

  private static void turn(double[] first, double[] second, double cosine, double sine, int from) {
    for (int j = from; j < first.length; j++) {
      double x = first[j];
      double y = second[j];
      first[j] = cosine * x + sine * y;
      second[j] = cosine * y - sine * x;
    }
  }
}
