package org.deadbeat.core.internal.field;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ejml;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.QRDecomposition;

/** Doubles, with singular values for ranks and Householder reflections for solving. */
public final class Reals implements Field<Double> {
  /** For numbers that have been through a few operations, such as products of polynomials. */
  private static final double USUAL = Ranks.tolerance(100);

  public static final Reals FIELD = new Reals(USUAL);

  private final double tolerance;
  private final double weakestCoupling;

  /** Doubles in which a singular value counts as zero below this part of its scale. */
  public Reals(double tolerance) {
    this(tolerance, USUAL);
  }

  /** The same, where a staircase form also takes couplings up to this relative size for zero. */
  public Reals(double tolerance, double weakestCoupling) {
    this.tolerance = tolerance;
    this.weakestCoupling = weakestCoupling;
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
    Subspaces spaces = Subspaces.of(toMatrix(matrix), tolerance * scale);
    Matrix image = spaces.range();
    Matrix rows = spaces.rowSpace();
    return new Decomposition<>(
        from(image),
        from(image.transpose()),
        FieldMatrix.generate(
            this, rows.rows(), rows.columns(), (i, j) -> rows.get(i, j) / spaces.singularValue(j)),
        from(spaces.kernel()));
  }

  /** By M = QR, which leaves a block upper triangular M its zeros. Not finite if M is singular. */
  @Override
  public FieldMatrix<Double> divide(FieldMatrix<Double> right, FieldMatrix<Double> square) {
    Scaling columns = Scaling.ofColumns(toMatrix(square));
    Matrix narrowed = columns.columns(toMatrix(square));
    Scaling rows = Scaling.ofRows(narrowed);
    QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr(square.rows(), square.rows());
    qr.decompose(Ejml.from(rows.rows(narrowed)));
    DMatrixRMaj triangle = qr.getR(null, true);
    double[][] solution = columns.columns(toMatrix(right)).toArray();
    double[] lower = Ejml.toMatrix(triangle).transpose().toRowMajor();
    for (double[] row : solution) {
      TriangularSolver_DDRM.solveL(lower, row, row.length);
    }
    Matrix q = Ejml.toMatrix(qr.getQ(null, true));
    return from(rows.columns(Matrix.of(solution).times(q.transpose())));
  }

  @Override
  public ReachabilityForm<Double> staircase(FieldMatrix<Double> a, FieldMatrix<Double> b) {
    StateSpace pair = new StateSpace(toMatrix(a), toMatrix(b));
    double least = Math.max(weakestCoupling, Ranks.tolerance(pair.order()));
    return form(Staircase.of(pair, Precision.DOUBLE_DOUBLE, least));
  }

  /** A balanced, orthogonal staircase form as a form over this field. */
  public ReachabilityForm<Double> form(Staircase staircase) {
    StateSpace form = staircase.form();
    Scaling states = staircase.units().states();
    Matrix basis = staircase.basis();
    return new ReachabilityForm<>(
        from(form.a()),
        from(form.b()),
        staircase.ranks(),
        new Span<>(from(states.rows(basis)), from(states.inverse().columns(basis.transpose()))),
        from(staircase.units().inputs().rows(Matrix.identity(form.inputs()))));
  }
}
