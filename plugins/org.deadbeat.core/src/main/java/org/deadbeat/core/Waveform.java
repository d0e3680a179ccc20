package org.deadbeat.core;

import org.deadbeat.core.text.Figures;

/**
 * A kind of reference or disturbance, of any size and phase. A list of them stands for their sum.
 * Later releases may add kinds.
 */
public sealed interface Waveform {
  /** The kind as a model spells it. */
  String spelling();

  /** A constant. */
  record Step() implements Waveform {
    @Override
    public String spelling() {
      return "step";
    }
  }

  /** A constant plus a constant slope. */
  record Ramp() implements Waveform {
    @Override
    public String spelling() {
      return "ramp";
    }
  }

  /**
   * A sinusoid.
   *
   * @param hertz above zero, and below half the sample rate
   */
  record Sine(double hertz) implements Waveform {
    @Override
    public String spelling() {
      return "sine " + Figures.of(hertz, 10) + " Hz";
    }
  }
}
