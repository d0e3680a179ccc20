package org.deadbeat.core.internal.ranges;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Semidefinite;
import org.deadbeat.core.internal.linalg.Sylvester;
import org.deadbeat.core.internal.taylor.Monomials;
import org.deadbeat.core.internal.taylor.TaylorMatrix;
import org.deadbeat.core.internal.taylor.TaylorModel;

/**
 * Proves that all the poles of an enclosed loop M lie inside a radius r, by a Lyapunov function
 * that is a polynomial P in the constants.
 *
 * <p>With any matrices T and S, let E = T S and N = T M S / r. If {@code E'P E - N'P N} is positive
 * definite all over the box, no pole lies on the circle there, and P is nowhere singular. If P is
 * also positive definite at the centre, it is so everywhere, and the poles are inside. T, S and P
 * are guesses in floating point; only the two checks are enclosed.
 */
final class LyapunovDefect {
  private static final double HOPELESS = Double.POSITIVE_INFINITY;

  private LyapunovDefect() {}

  /** A bound on the distance of that difference from the identity. Below one is a proof. */
  static double of(LoopEnclosure loop, double radius) {
    try {
      return defect(loop, radius);
    } catch (ArithmeticException noSchurForm) {
      return HOPELESS;
    }
  }

  private static double defect(LoopEnclosure loop, double radius) {
    Monomials monomials = loop.monomials();
    Matrix centre = loop.centre().times(1 / radius);
    if (!centre.isFinite()) {
      return HOPELESS;
    }
    // In the coordinates of the centre's own Lyapunov function, no state grows even for a step.
    Matrix identity = Matrix.identity(loop.order());
    Scaling units = Scaling.balancing(centre.abs().plus(identity));
    Optional<Matrix> root =
        Sylvester.lyapunov(Schur.of(units.similar(centre)), identity).flatMap(LyapunovDefect::root);
    Optional<Matrix> inverse = root.flatMap(Lu::inverse);
    if (inverse.isEmpty()) {
      return HOPELESS;
    }
    TaylorMatrix t = TaylorMatrix.of(monomials, units.inverse().columns(root.orElseThrow()));
    Matrix s = units.rows(inverse.get());
    TaylorMatrix e = t.times(TaylorMatrix.of(monomials, s));
    TaylorMatrix n = t.times(loop.step(s)).times(TaylorModel.rounded(monomials, 1 / radius));
    return series(n)
        .filter(LyapunovDefect::isPositiveAtCentre)
        .map(p -> distanceFromIdentity(congruent(p, e).minus(congruent(p, n))))
        .orElse(HOPELESS);
  }

  /** The Taylor polynomial of the P for which P = N'P N + I, exactly symmetric. */
  private static Optional<TaylorMatrix> series(TaylorMatrix loop) {
    Monomials monomials = loop.monomials();
    int count = monomials.count();
    int order = loop.rows();
    Matrix[] n = new Matrix[count];
    Matrix[] p = new Matrix[count];
    // The coefficients of P N and of N'P N + I, as far as they are known.
    Matrix[] pn = new Matrix[count];
    Matrix[] sum = new Matrix[count];
    for (int k = 0; k < count; k++) {
      n[k] = loop.coefficient(k);
      pn[k] = Matrix.zeros(order, order);
      sum[k] = k == 0 ? Matrix.identity(order) : pn[k];
    }
    Schur form = Schur.of(n[0]);
    for (int k = 0; k < count; k++) {
      Optional<Matrix> solved =
          Sylvester.lyapunov(form, sum[k].plus(n[0].transpose().times(pn[k])));
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      p[k] = solved.get();
      pn[k] = pn[k].plus(p[k].times(n[0]));
      for (int j = 1; j < monomials.partners(k); j++) {
        int target = monomials.product(k, j);
        pn[target] = pn[target].plus(p[k].times(n[j]));
        sum[target] = sum[target].plus(n[j].transpose().times(pn[k]));
      }
    }
    return Optional.of(
        new TaylorMatrix(
            monomials,
            order,
            order,
            (i, j) -> {
              double[] coefficients = new double[count];
              for (int k = 0; k < count; k++) {
                coefficients[k] = p[k].get(Math.min(i, j), Math.max(i, j));
              }
              return TaylorModel.polynomial(monomials, coefficients);
            }));
  }

  private static boolean isPositiveAtCentre(TaylorMatrix p) {
    Matrix centre = p.coefficient(0);
    TaylorMatrix exact = TaylorMatrix.of(p.monomials(), centre);
    return root(centre)
        .flatMap(Lu::inverse)
        .map(z -> congruent(exact, TaylorMatrix.of(p.monomials(), z)))
        .filter(nearIdentity -> distanceFromIdentity(nearIdentity) < 1)
        .isPresent();
  }

  private static Optional<Matrix> root(Matrix positive) {
    return Semidefinite.factor(positive).filter(factor -> factor.rows() == positive.rows());
  }

  private static TaylorMatrix congruent(TaylorMatrix p, TaylorMatrix by) {
    return by.transpose().times(p.times(by));
  }

  /** For a symmetric matrix, either of these norms bounds every eigenvalue. */
  private static double distanceFromIdentity(TaylorMatrix symmetric) {
    TaylorMatrix distance = symmetric.shifted(-1);
    return Math.min(distance.rowNorm(), TaylorModel.up(distance.magnitudes().norm()));
  }
}
