package org.deadbeat.core.internal.linalg;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/** The eigenvalues of a square matrix. */
public final class Spectrum {
  private Spectrum() {}

  /** The eigenvalues after balancing, the largest first. */
  public static List<Complex> of(Matrix square) {
    if (square.rows() == 0) {
      return List.of();
    }
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(square.rows(), false, false);
    if (!eigen.decompose(Ejml.from(Scaling.balancing(square).similar(square)))) {
      throw new ArithmeticException("the eigenvalues did not converge");
    }
    return IntStream.range(0, square.rows())
        .mapToObj(eigen::getEigenvalue)
        .map(value -> Complex.ofCartesian(value.real, value.imaginary))
        .sorted(
            Comparator.comparingDouble(Complex::abs).thenComparingDouble(Complex::imag).reversed())
        .toList();
  }

  /** The largest magnitude of an eigenvalue. */
  public static double radius(Matrix square) {
    return square.rows() == 0 ? 0 : of(square).get(0).abs();
  }
}
