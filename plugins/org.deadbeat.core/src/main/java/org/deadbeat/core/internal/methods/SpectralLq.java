package org.deadbeat.core.internal.methods;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.field.Reals;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.polynomial.PolynomialMatrix;
import org.deadbeat.core.internal.polynomial.RightFraction;
import org.deadbeat.core.internal.polynomial.SpectralFactor;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.text.Figures;

/**
 * LQ regulation as pole placement (Kučera 1999, section 6). The spectral factor C of equation 20,
 * with {@code [H J]'[H J]} as the weights, is the right side of {@code X A + Y B = C}.
 */
public final class SpectralLq {
  /** Of the spectral factor: inputs times the sum of states and inputs. */
  private static final int MOST_COEFFICIENTS = 400;

  private static final double AGREEMENT = 1e-7;

  /** A gain this small in balanced units is judged by its absolute error. */
  private static final double SMALL_GAIN = 1e-6;

  private SpectralLq() {}

  /**
   * The gain, in the plant's units.
   *
   * @param optimum the Riccati equation's gain, which only judges the result
   */
  public static Matrix gain(Staircase staircase, Cost cost, Matrix optimum) {
    Method method = Method.SPECTRAL;
    long coefficients = (long) cost.r().rows() * (staircase.order() + cost.r().rows());
    Refusals.requireAtMost(
        MOST_COEFFICIENTS, coefficients, "polynomial coefficients", method, Method.RICCATI);
    ReachabilityForm<Double> form = Reals.FIELD.form(staircase);
    Refusals.requireReachable(form, method, Method.RICCATI);
    RightFraction<Double> fraction = RightFraction.of(form);
    PolynomialMatrix<Double> signals =
        fraction
            .numerator()
            .after(form.states().basis())
            .above(fraction.denominator().after(form.inputs()));
    Matrix gain =
        SpectralFactor.of(signals, cost.joined(), fraction.degrees())
            .map(factor -> fraction.gain(factor).toMatrix())
            .filter(Matrix::isFinite)
            .map(staircase::restoreGain)
            .orElseThrow(
                () ->
                    Refusals.inaccurate(
                        method, "the spectral factorisation does not converge", Method.RICCATI));
    Balancing units = staircase.units();
    double size = Math.max(units.balanceGain(optimum).norm(), SMALL_GAIN);
    double error = units.balanceGain(gain.minus(optimum)).norm() / size;
    if (!(error <= AGREEMENT)) {
      throw Refusals.inaccurate(
          method, "its gain is a relative " + Figures.of(error, 2) + " off", Method.RICCATI);
    }
    return gain;
  }
}
