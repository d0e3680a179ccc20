package org.deadbeat.core.internal.linalg;

import org.deadbeat.core.Matrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/** The rank and the four subspaces of a matrix, by its singular values. Bases are orthonormal. */
public final class Subspaces {
  private final Matrix left;
  private final double[] values;
  private final Matrix right;
  private final int rank;

  private Subspaces(Matrix left, double[] values, Matrix right, double threshold) {
    this.left = left;
    this.values = values;
    this.right = right;
    int count = 0;
    while (count < values.length && values[count] > threshold) {
      count++;
    }
    rank = count;
  }

  /** Singular values that rounding explains, beside the matrix's own norm, count as zero. */
  public static Subspaces of(Matrix matrix) {
    int order = Math.max(matrix.rows(), matrix.columns());
    return of(matrix, Ranks.tolerance(order) * matrix.norm());
  }

  /** Singular values up to the threshold count as zero. */
  public static Subspaces of(Matrix matrix, double threshold) {
    int rows = matrix.rows();
    int columns = matrix.columns();
    double[] values = new double[Math.min(rows, columns)];
    double largest = matrix.maxAbs();
    if (largest == 0) {
      return new Subspaces(Matrix.identity(rows), values, Matrix.identity(columns), threshold);
    }
    Cancellation.check();
    int exponent = Math.getExponent(largest);
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(rows, columns, true, true, false);
    if (!matrix.isFinite() || !svd.decompose(Ejml.from(matrix.times(Math.scalb(1.0, -exponent))))) {
      throw new ArithmeticException("the singular values did not converge");
    }
    DMatrixRMaj u = svd.getU(new DMatrixRMaj(rows, rows), false);
    DMatrixRMaj w = svd.getW(new DMatrixRMaj(rows, columns));
    DMatrixRMaj v = svd.getV(new DMatrixRMaj(columns, columns), false);
    SingularOps_DDRM.descendingOrder(u, false, w, v, false);
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.scalb(w.get(i, i), exponent);
    }
    return new Subspaces(Ejml.toMatrix(u), values, Ejml.toMatrix(v), threshold);
  }

  /** The same decomposition for a rank that is known from elsewhere. */
  public Subspaces withRank(int known) {
    return new Subspaces(this, known);
  }

  private Subspaces(Subspaces other, int rank) {
    left = other.left;
    values = other.values;
    right = other.right;
    this.rank = rank;
  }

  public int rank() {
    return rank;
  }

  /** The singular value at this place, the largest first; zero beyond the last. */
  public double singularValue(int index) {
    return index < values.length ? values[index] : 0;
  }

  public Matrix range() {
    return left.columnRange(0, rank);
  }

  /** The orthogonal complement of the range, as columns. */
  public Matrix leftKernel() {
    return left.columnRange(rank, left.columns());
  }

  /** The orthogonal complement of the kernel, as columns. */
  public Matrix rowSpace() {
    return right.columnRange(0, rank);
  }

  public Matrix kernel() {
    return right.columnRange(rank, right.columns());
  }

  public Matrix pseudoInverse() {
    Matrix scaled = Matrix.generate(right.rows(), rank, (i, j) -> right.get(i, j) / values[j]);
    return scaled.times(range().transpose());
  }
}
