package org.deadbeat.generator.internal.chart;

import org.deadbeat.core.Plant;
import org.deadbeat.generator.internal.text.TimeScale;

/**
 * An axis of time, in a unit that suits it.
 *
 * @param sample the length of a sample in that unit
 */
record TimeAxis(Axis axis, double sample) {
  /** From one sample to another. */
  static TimeAxis of(Plant plant, int first, int last) {
    String unit = "samples";
    double sample = 1;
    if (plant.sampleTime().isPresent()) {
      TimeScale scale = TimeScale.suiting(last * plant.sampleTime().getAsDouble());
      sample = plant.sampleTime().getAsDouble() * scale.perSecond();
      unit = scale.symbol();
    }
    return new TimeAxis(Axis.tight("time (" + unit + ")", first * sample, last * sample), sample);
  }
}
