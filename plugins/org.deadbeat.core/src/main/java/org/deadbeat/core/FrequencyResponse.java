package org.deadbeat.core;

import org.apache.commons.numbers.complex.Complex;

/** A loop on the unit circle. Frequencies are in radians a sample, from 0 to pi. */
public interface FrequencyResponse {
  /**
   * L, the open loop at one input with the others closed, so that S = 1 / (1 + L). It is worked
   * back from the closed loop, and has no digits left beyond about 1e8 or below 1e-8.
   */
  Complex loopGain(int input, double frequency);

  /** The largest singular value of the sensitivity at the inputs. */
  double sensitivity(double frequency);
}
