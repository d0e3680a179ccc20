package org.deadbeat.core;

import java.util.List;

/** A disturbance of the plant that the controller knows, and cancels before it shows. */
public sealed interface Feedforward {
  /** One of {@link Plant#disturbances}. */
  String disturbance();

  /**
   * The caller passes the disturbance's present value after the readings.
   *
   * @param disturbance its name
   * @param waveforms how it goes on from there, and moves between the samples
   */
  record Measured(String disturbance, List<Waveform> waveforms) implements Feedforward {
    public Measured {
      waveforms = List.copyOf(waveforms);
    }
  }

  /**
   * The disturbance always has this value.
   *
   * @param disturbance its name
   * @param value in its own units
   */
  record Constant(String disturbance, double value) implements Feedforward {}
}
