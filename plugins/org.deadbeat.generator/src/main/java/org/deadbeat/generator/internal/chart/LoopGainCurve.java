package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.FrequencyResponse;

/** The open loop at one input, sampled more closely where it turns, with its phase unwrapped. */
final class LoopGainCurve {
  /** Beyond this many decibels either way, the response has no digits. */
  static final double MOST_DECIBELS = 150;

  private static final int MOST_HALVINGS = 5;
  private static final int MOST_POINTS = 1200;

  /** Neighbours that differ by more than this part of their size get a point between them. */
  private static final double COARSE = 0.12;

  private final FrequencyResponse response;
  private final int input;
  private final NavigableMap<Double, Complex> values = new TreeMap<>();
  private final NavigableMap<Double, Double> phases = new TreeMap<>();

  /** The phase is put between -360 and 0 degrees at the anchor, which is one of the frequencies. */
  LoopGainCurve(FrequencyResponse response, int input, List<Double> frequencies, double anchor) {
    this.response = response;
    this.input = input;
    frequencies.forEach(this::sample);
    for (int k = 0; k < MOST_HALVINGS; k++) {
      refine();
    }
    double phase = 0;
    for (var point : values.entrySet()) {
      double own = Math.toDegrees(point.getValue().arg());
      phase = own + 360 * Math.rint((phase - own) / 360);
      phases.put(point.getKey(), phase);
    }
    double turns = Math.ceil(phases.getOrDefault(anchor, 0.0) / 360 - 0.01);
    phases.replaceAll((frequency, unwrapped) -> unwrapped - 360 * turns);
  }

  static double decibels(double size) {
    return 20 * StrictMath.log10(size);
  }

  List<Double> frequencies() {
    return List.copyOf(values.keySet());
  }

  /** Whether the curve has a point at just this frequency. */
  boolean has(double frequency) {
    return values.containsKey(frequency);
  }

  Complex value(double frequency) {
    return values.getOrDefault(frequency, Complex.ofCartesian(Double.NaN, Double.NaN));
  }

  double magnitude(double frequency) {
    return decibels(value(frequency).abs());
  }

  double phase(double frequency) {
    return phases.getOrDefault(frequency, Double.NaN);
  }

  private void sample(double frequency) {
    Complex value = response.loopGain(input, frequency);
    if (Math.abs(decibels(value.abs())) <= MOST_DECIBELS) {
      values.put(frequency, value);
    }
  }

  private void refine() {
    List<Double> known = new ArrayList<>(values.keySet());
    for (int i = 0; i + 1 < known.size() && values.size() < MOST_POINTS; i++) {
      Complex before = value(known.get(i));
      Complex after = value(known.get(i + 1));
      if (after.subtract(before).abs() > COARSE * Math.max(before.abs(), after.abs())) {
        sample((known.get(i) + known.get(i + 1)) / 2);
      }
    }
  }
}
