package org.deadbeat.core.internal.margins;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Ejml;
import org.deadbeat.core.internal.linalg.Schur;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * A response G = C (z - A)^-1 B in coordinates in which A has a norm of at most one, so that
 * doubles serve. A is kept as A - I, which holds the digits of a loop that is sampled fast, and in
 * Schur form, so that a frequency costs only a substitution.
 */
final class BalancedModel {
  private final Matrix increment;
  private final Matrix b;
  private final Matrix c;
  private final double size;
  private final double[][] triangle;
  private final double[][] outputRows;
  private final double slowest;

  BalancedModel(Matrix increment, Matrix b, Matrix c, double size) {
    Schur schur = Schur.of(increment);
    this.increment = schur.t();
    this.b = schur.u().transpose().times(b);
    this.c = c.times(schur.u());
    this.size = size;
    triangle = this.increment.toArray();
    outputRows = this.c.toArray();
    List<Complex> rates = schur.eigenvalues();
    double least = 1;
    for (Complex rate : rates) {
      least = Math.min(least, rate.abs());
    }
    slowest = least;
  }

  /** A - I. */
  Matrix increment() {
    return increment;
  }

  Matrix b() {
    return b;
  }

  Matrix c() {
    return c;
  }

  int order() {
    return triangle.length;
  }

  /** The largest Hankel singular value, which is near the peak of the response. */
  double size() {
    return size;
  }

  /** The distance from 1 of the nearest pole, up to 1: the lowest frequency at which G changes. */
  double slowest() {
    return slowest;
  }

  /** G of one input and one output. */
  Complex at(double frequency) {
    double[][] state = state(frequency, 0);
    return Complex.ofCartesian(dot(outputRows[0], state[0], 0), dot(outputRows[0], state[1], 0));
  }

  /** The largest singular value of a square G plus a multiple of the identity. */
  double gain(double frequency, double offset) {
    int m = outputRows.length;
    if (m == 1) {
      return at(frequency).add(offset).abs();
    }
    Cancellation.check();
    // [Re -Im; Im Re] has each singular value of the complex matrix twice.
    double[][] real = new double[2 * m][2 * m];
    for (int j = 0; j < m; j++) {
      double[][] state = state(frequency, j);
      for (int i = 0; i < m; i++) {
        real[i][j] = dot(outputRows[i], state[0], 0) + (i == j ? offset : 0);
        real[m + i][j] = dot(outputRows[i], state[1], 0);
        real[m + i][m + j] = real[i][j];
        real[i][m + j] = -real[m + i][j];
      }
    }
    return NormOps_DDRM.inducedP2(Ejml.from(Matrix.of(real)));
  }

  /** The real and the imaginary part of (z - A)^-1 B for one input. */
  double[][] state(double frequency, int input) {
    double half = StrictMath.sin(frequency / 2);
    double re = -2 * half * half;
    double im = frequency == Math.PI ? 0 : StrictMath.sin(frequency);
    double[][] x = new double[2][order()];
    int end = order();
    while (end > 0) {
      int i = end - 1;
      Complex own = Complex.ofCartesian(re - triangle[i][i], im);
      Complex known = known(x, i, end, input);
      if (i > 0 && triangle[i][i - 1] != 0) {
        Complex other = Complex.ofCartesian(re - triangle[i - 1][i - 1], im);
        Complex above = known(x, i - 1, end, input);
        Complex determinant = own.multiply(other).subtract(triangle[i][i - 1] * triangle[i - 1][i]);
        set(x, i - 1, own.multiply(above).add(known.multiply(triangle[i - 1][i])), determinant);
        set(x, i, other.multiply(known).add(above.multiply(triangle[i][i - 1])), determinant);
        end -= 2;
      } else {
        set(x, i, known, own);
        end--;
      }
    }
    return x;
  }

  private Complex known(double[][] x, int row, int from, int input) {
    return Complex.ofCartesian(
        b.get(row, input) + dot(triangle[row], x[0], from), dot(triangle[row], x[1], from));
  }

  private static void set(double[][] x, int row, Complex top, Complex bottom) {
    double norm = bottom.norm();
    x[0][row] = (top.real() * bottom.real() + top.imag() * bottom.imag()) / norm;
    x[1][row] = (top.imag() * bottom.real() - top.real() * bottom.imag()) / norm;
  }

  static double dot(double[] left, double[] right, int from) {
    double sum = 0;
    for (int j = from; j < left.length; j++) {
      sum += left[j] * right[j];
    }
    return sum;
  }
}
