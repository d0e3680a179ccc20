package org.deadbeat.core.internal.field;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ejml;
import org.deadbeat.core.internal.linalg.Scaling;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Doubles, with singular values for ranks and Householder reflections for solving. */
public final class Reals implements Field<Double> {
  public static final Reals FIELD = new Reals(1e-12);

  private final double tolerance;

  /** Doubles in which a singular value counts as zero below this part of its scale. */
  public Reals(double tolerance) {
    this.tolerance = tolerance;
  }

  @Override
  public Double zero() {
    return 0.0;
  }

  @Override
  public Double one() {
    return 1.0;
  }

  @Override
  public Double add(Double left, Double right) {
    return left + right;
  }

  @Override
  public Double negate(Double value) {
    return 0 - value;
  }

  @Override
  public Double multiply(Double left, Double right) {
    return left * right;
  }

  @Override
  public Double invert(Double value) {
    return 1 / value;
  }

  @Override
  public boolean isZero(Double value) {
    return value == 0;
  }

  @Override
  public double magnitude(Double value) {
    return Math.abs(value);
  }

  @Override
  public FieldMatrix<Double> from(Matrix matrix) {
    return FieldMatrix.generate(this, matrix.rows(), matrix.columns(), matrix::get);
  }

  @Override
  public Matrix toMatrix(FieldMatrix<Double> matrix) {
    return Matrix.generate(matrix.rows(), matrix.columns(), matrix::get);
  }

  @Override
  public boolean isExact() {
    return false;
  }

  @Override
  public Double normalizer(double size) {
    return size == 0 ? 1 : Math.scalb(1.0, -Math.getExponent(size));
  }

  @Override
  public FieldMatrix<Double> product(FieldMatrix<Double> left, FieldMatrix<Double> right) {
    return from(toMatrix(left).times(toMatrix(right)));
  }

  @Override
  public Decomposition<Double> decompose(FieldMatrix<Double> matrix, double scale) {
    Matrix m = toMatrix(matrix);
    if (m.maxAbs() == 0 || !m.isFinite()) {
      return Elimination.decompose(FieldMatrix.zeros(this, m.rows(), m.columns()));
    }
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(m.rows(), m.columns(), true, true, false);
    svd.decompose(Ejml.from(m));
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj w = svd.getW(null);
    DMatrixRMaj v = svd.getV(null, false);
    SingularOps_DDRM.descendingOrder(u, false, w, v, false);
    int rank = 0;
    while (rank < Math.min(m.rows(), m.columns()) && w.get(rank, rank) > tolerance * scale) {
      rank++;
    }
    Matrix image = Ejml.toMatrix(u).columnRange(0, rank);
    return new Decomposition<>(
        from(image),
        from(image.transpose()),
        FieldMatrix.generate(this, m.columns(), rank, (i, j) -> v.get(i, j) / w.get(j, j)),
        from(Ejml.toMatrix(v).columnRange(rank, m.columns())));
  }

  @Override
  public FieldMatrix<Double> divide(FieldMatrix<Double> right, FieldMatrix<Double> square) {
    Scaling rows = Scaling.ofRows(toMatrix(square));
    Matrix even = rows.rows(toMatrix(square));
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.qr(even.rows(), even.rows());
    solver.setA(Ejml.from(even.transpose()));
    DMatrixRMaj solution = new DMatrixRMaj(right.columns(), right.rows());
    solver.solve(Ejml.from(toMatrix(right).transpose()), solution);
    return from(rows.columns(Ejml.toMatrix(solution).transpose()));
  }
}
