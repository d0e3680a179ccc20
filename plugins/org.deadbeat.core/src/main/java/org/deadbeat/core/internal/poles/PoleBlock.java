package org.deadbeat.core.internal.poles;

import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;

/** Real matrices of order one or two that stand for a pole or a pair. */
final class PoleBlock {
  private PoleBlock() {}

  /** The block whose columns are the real and imaginary parts of an eigenvector. */
  static Matrix normal(Complex pole) {
    return of(pole, pole.imag());
  }

  /** A block that turns into a Jordan chain, not into two eigenvectors, as a pair closes up. */
  static Matrix chained(Complex pole) {
    return of(pole, Math.max(1, pole.imag()));
  }

  /** R T R^-1, given the inverse of R, with the rounding taken out of its trace and determinant. */
  static Matrix similar(Complex pole, Matrix block, Matrix r, Matrix inverse) {
    Matrix centre = Matrix.identity(2).times(pole.real());
    Matrix moved = r.times(block.minus(centre)).times(inverse);
    double half = (moved.get(0, 0) - moved.get(1, 1)) / 2;
    double product = -(half * half + pole.imag() * pole.imag());
    double upper = moved.get(0, 1);
    double lower = moved.get(1, 0);
    return centre.plus(
        Math.abs(upper) >= Math.abs(lower)
            ? Matrix.ofRowMajor(2, 2, half, upper, product / upper, -half)
            : Matrix.ofRowMajor(2, 2, half, product / lower, lower, -half));
  }

  private static Matrix of(Complex pole, double upper) {
    double lower = -pole.imag() * (pole.imag() / upper);
    return pole.imag() == 0
        ? Matrix.row(pole.real())
        : Matrix.ofRowMajor(2, 2, pole.real(), upper, lower, pole.real());
  }
}
