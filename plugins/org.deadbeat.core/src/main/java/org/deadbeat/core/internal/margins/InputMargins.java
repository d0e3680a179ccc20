package org.deadbeat.core.internal.margins;

import org.deadbeat.core.Margins;
import org.deadbeat.core.Margins.Margin;

/**
 * The margins at one input, from G = S - 1 of that input. With the input multiplied by k, the loop
 * has a pole on the unit circle where k = 1 + 1/G. So G is real at a gain margin, and has the real
 * part -1/2 at a phase margin. The closed loop has no pole on the circle, though L may.
 */
final class InputMargins {
  /** A loop gain above the inverse of this is that of an integrator, whose margin is zero. */
  private static final double LEAST_SENSITIVITY = 1e-7;

  /** What truncation and rounding leave in G, beside its size. */
  private static final double NOISE = 1e-10;

  private static final double LEAST_RESPONSE = 1e-12;
  private static final Margin NONE = new Margin(Double.POSITIVE_INFINITY, Double.NaN);

  private final BalancedModel model;
  private final Crossings crossings;
  private Margin low = new Margin(0, Double.NaN);
  private Margin high = NONE;
  private Margin phase = NONE;
  private Margin delay = NONE;

  private InputMargins(BalancedModel model) {
    this.model = model;
    crossings = new Crossings(model);
  }

  static Margins.Input of(BalancedModel model) {
    InputMargins margins = new InputMargins(model);
    margins.findGains();
    margins.findPhases();
    Margin peak = margins.crossings.peak(0.5);
    Margin disk = new Margin(1 / peak.value(), peak.frequency());
    return new Margins.Input(margins.low, margins.high, margins.phase, margins.delay, disk);
  }

  /** The phase margin alone, in degrees. */
  static double phase(BalancedModel model) {
    InputMargins margins = new InputMargins(model);
    margins.findPhases();
    return margins.phase.value();
  }

  /** The factor by which the gain may both rise and fall. */
  static double gain(BalancedModel model) {
    InputMargins margins = new InputMargins(model);
    margins.findGains();
    return Math.min(margins.high.value(), 1 / margins.low.value());
  }

  private void findGains() {
    double noise = NOISE * model.size();
    for (double frequency : crossings.real()) {
      double response = model.at(frequency).real();
      double factor = 1 + 1 / response;
      if (response > Math.max(LEAST_RESPONSE, noise) && factor < high.value()) {
        high = new Margin(factor, frequency);
      } else if (-1 - response > Math.max(LEAST_SENSITIVITY, noise) && factor > low.value()) {
        low = new Margin(factor, frequency);
      }
    }
  }

  private void findPhases() {
    for (double frequency : crossings.realPart(-0.5)) {
      double across = model.at(frequency).imag();
      double shift = Math.toDegrees(2 * StrictMath.atan2(0.5, Math.abs(across)));
      if (shift < phase.value()) {
        phase = new Margin(shift, frequency);
      }
      // Where a lead would lose stability, a delay has to go the long way round.
      double lag = 2 * StrictMath.atan2(0.5, across);
      if (lag / frequency < delay.value()) {
        delay = new Margin(lag / frequency, frequency);
      }
    }
  }
}
