package org.deadbeat.core.internal.linalg;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Solves square linear systems by elimination with row pivoting, after equilibration. */
public final class Lu {
  private Lu() {}

  /** The X of A X = B; empty if a pivot is zero or X overflows. This is no test of rank. */
  public static Optional<Matrix> solve(Matrix a, Matrix b) {
    Cancellation.check();
    if (a.rows() == 0 || b.columns() == 0) {
      return Optional.of(b);
    }
    Scaling rows = Scaling.ofRows(a);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(a.rows());
    if (!solver.setA(Ejml.from(rows.rows(a)))) {
      return Optional.empty();
    }
    DMatrixRMaj solution = new DMatrixRMaj(b.rows(), b.columns());
    solver.solve(Ejml.from(rows.rows(b)), solution);
    return Optional.of(Ejml.toMatrix(solution)).filter(Matrix::isFinite);
  }

  public static Optional<Matrix> inverse(Matrix a) {
    return solve(a, Matrix.identity(a.rows()));
  }
}
