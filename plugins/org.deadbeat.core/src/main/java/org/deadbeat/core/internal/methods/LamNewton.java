package org.deadbeat.core.internal.methods;

import java.util.Optional;
import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.linalg.Ejml;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.methods.LamObjective.Point;
import org.deadbeat.core.internal.system.StateSpace;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * Minimises a {@link LamObjective} by Newton's method with Levenberg's damping.
 *
 * <p>Even the effective parameters outnumber the free directions of the gain, so the Hessian is
 * singular at the minimum. Each step is therefore taken in combinations of parameters that move the
 * loop matrix along orthonormal directions. The gradient in these is twice the distance from the
 * optimum, since the gains form an affine set; for the same reason there is no other local minimum.
 */
final class LamNewton {
  private static final long SEED = 1;
  private static final int MOST_STARTS = 6;
  private static final int MOST_STEPS = 200;
  private static final double LEAST_DAMPING = 0.25;
  private static final double MOST_DAMPING = 1e8;

  /** Within this relative distance the objective is too flat to judge a step by. */
  private static final double NEAR = 1e-5;

  /** A minimum that is this near, relative to the loop matrix, needs no other start. */
  private static final double FOUND = 1e-11;

  private final int freedom;

  /**
   * Where a descent ended.
   *
   * @param distance from the optimal loop matrix, relative to the norm of this one
   */
  record Result(Point point, double distance) {}

  /**
   * A minimiser.
   *
   * @param freedom the dimension of the set of minimum-time gains
   */
  LamNewton(int freedom) {
    this.freedom = freedom;
  }

  /**
   * The robust gain for u = -K x in the coordinates of a reachable form; empty if none is found.
   */
  static Optional<Matrix> gain(ReachabilityForm<Double> form) {
    int n = form.order();
    int m = form.sizes().get(0);
    // Inputs that drive the first block directly are independent, and a first feedback through
    // them makes its rows orthogonal to the others, so that A is as invertible as it can be.
    Matrix inputs = form.drive(0).decompose(0).inverse().toMatrix();
    Matrix a = form.a().toMatrix();
    Matrix lower = a.rowRange(m, n);
    Subspaces rows = Subspaces.of(lower).withRank(n - m);
    Matrix upper = rows.kernel().transpose().times(n > m ? rows.singularValue(0) : 1);
    LamObjective objective =
        new LamObjective(
            new StateSpace(upper.above(lower), Matrix.identity(n).columnRange(0, m)),
            form.indices(),
            form.states().basis().toMatrix(),
            form.states().coordinates().toMatrix());
    LamNewton newton =
        new LamNewton(form.sizes().stream().mapToInt(size -> size * (m - size)).sum());
    Random random = new Random(SEED);
    Optional<Result> best = Optional.empty();
    for (int start = 0; start < MOST_STARTS && distance(best) > FOUND; start++) {
      Optional<Result> result =
          objective.at(Matrix.generate(m, n, (i, j) -> random.nextGaussian())).map(newton::descend);
      best = distance(result) < distance(best) ? result : best;
    }
    return best.map(
        result -> inputs.times(a.rowRange(0, m).minus(upper).minus(result.point.gain())));
  }

  Result descend(Point start) {
    Point point = start.reconditioned();
    Result best = new Result(point, freedom == 0 ? 0 : Double.MAX_VALUE);
    for (int step = 0; step < MOST_STEPS && best.distance > Ranks.EPSILON; step++) {
      Matrix jacobian = point.jacobian();
      Matrix directions = directions(jacobian);
      Matrix gradient = directions.transpose().times(point.gradient(jacobian));
      double distance = gradient.norm() / 2 / Math.sqrt(point.value());
      if (best.distance < NEAR && !(distance < best.distance)) {
        break;
      }
      best = new Result(point, distance);
      Matrix hessian = directions.transpose().times(point.hessian(jacobian)).times(directions);
      Optional<Point> next = step(point, directions, gradient, hessian, distance < NEAR);
      if (next.isEmpty()) {
        break;
      }
      point = next.get().reconditioned();
    }
    return best;
  }

  /** Newton's step, damped more and more until it leads downhill. */
  private Optional<Point> step(
      Point point, Matrix directions, Matrix gradient, Matrix hessian, boolean near) {
    double most = point.value() * (near ? 1 + NEAR * NEAR : 1);
    for (double damping = 0;
        damping < MOST_DAMPING;
        damping = Math.max(LEAST_DAMPING, 3 * damping)) {
      Matrix damped = hessian.plus(Matrix.identity(hessian.rows()).times(damping));
      if (DecompositionFactory_DDRM.chol(damped.rows(), true).decompose(Ejml.from(damped))) {
        Optional<Point> next =
            Lu.solve(damped, gradient.negate())
                .flatMap(change -> point.moved(directions.times(change)))
                .filter(moved -> moved.value() < most);
        if (next.isPresent()) {
          return next;
        }
      }
    }
    return Optional.empty();
  }

  /** Changes of the parameters, as columns, that move the loop matrix orthonormally. */
  private Matrix directions(Matrix jacobian) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(jacobian.rows(), jacobian.columns(), true, false, true);
    if (!jacobian.isFinite() || !svd.decompose(Ejml.from(jacobian))) {
      throw new ArithmeticException("the singular values did not converge");
    }
    DMatrixRMaj left = svd.getU(null, false);
    DMatrixRMaj values = svd.getW(null);
    SingularOps_DDRM.descendingOrder(left, false, values, null, false);
    int count = 1;
    while (count < freedom && values.get(count, count) > Ranks.tolerance(1) * values.get(0, 0)) {
      count++;
    }
    return Matrix.generate(jacobian.rows(), count, (i, j) -> left.get(i, j) / values.get(j, j));
  }

  private static double distance(Optional<Result> result) {
    return result.map(Result::distance).filter(Double::isFinite).orElse(Double.POSITIVE_INFINITY);
  }
}
