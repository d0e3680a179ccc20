package org.deadbeat.core.internal.taylor;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.internal.linalg.Scaling;

/**
 * Encloses the zero-order hold of {@code dx/dt = A x} over a time t, by scaling and squaring.
 *
 * @param transition exp(A t)
 * @param integral its integral over that time, which multiplies B
 */
public record TaylorHold(TaylorMatrix transition, TaylorMatrix integral) {
  private static final int MOST_SQUARINGS = 60;

  /** The bits by which balancing may set two states apart. */
  private static final int WIDEST = 200;

  public static TaylorHold of(TaylorMatrix a, TaylorModel time) {
    TaylorMatrix whole = a.times(time);
    Matrix sizes = whole.magnitudes().plus(Matrix.identity(a.rows()));
    Scaling scaling = Scaling.balancing(sizes).narrowed(WIDEST);
    whole = whole.similar(scaling);
    int squarings = Math.max(0, Math.getExponent(whole.rowNorm()) + 2);
    if (squarings > MOST_SQUARINGS) {
      throw new EnclosureException("the plant is too fast for its sample time");
    }
    double part = Scaling.shift(1, -squarings);
    TaylorMatrix x = whole.map(entry -> entry.times(part));
    TaylorMatrix series = series(x);
    TaylorMatrix transition = x.times(series).shifted(1);
    TaylorMatrix integral = series.times(time.times(part));
    for (int k = 0; k < squarings; k++) {
      integral = transition.shifted(1).times(integral);
      transition = transition.times(transition);
    }
    return new TaylorHold(
        transition.similar(scaling.inverse()), integral.similar(scaling.inverse()));
  }

  /**
   * The sum of X^k / (k + 1)! for a norm below one. The terms left out are X^k times a matrix whose
   * entries are at most 2 / (k + 1)!, so Horner's rule starts from that.
   */
  private static TaylorMatrix series(TaylorMatrix x) {
    Monomials monomials = x.monomials();
    double norm = x.rowNorm();
    int terms = 1;
    for (double next = norm / 2; next > 0x1p-54; next *= norm / (terms + 1)) {
      terms++;
    }
    TaylorModel rest = TaylorModel.ball(monomials, 0, 2);
    TaylorMatrix sum = x.map(unused -> rest);
    for (int k = terms + 1; k >= 2; k--) {
      sum = x.times(TaylorModel.rounded(monomials, 1.0 / k)).times(sum).shifted(1);
    }
    return sum;
  }
}
