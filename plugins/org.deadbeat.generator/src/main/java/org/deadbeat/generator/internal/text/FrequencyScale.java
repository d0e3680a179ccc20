package org.deadbeat.generator.internal.text;

import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;

/**
 * A unit of frequency.
 *
 * @param perRadian how many of it make one radian a sample
 */
public record FrequencyScale(String symbol, double perRadian) {
  /** Hertz, if the plant has a sample time. */
  public static FrequencyScale of(Plant plant) {
    return plant.sampleTime().isPresent()
        ? new FrequencyScale("Hz", 1 / (2 * Math.PI * plant.sampleTime().getAsDouble()))
        : new FrequencyScale("rad/sample", 1);
  }

  /** Such as {@code 833 Hz}. */
  public String describe(double radians) {
    return Figures.of(radians * perRadian, 3) + " " + symbol;
  }
}
