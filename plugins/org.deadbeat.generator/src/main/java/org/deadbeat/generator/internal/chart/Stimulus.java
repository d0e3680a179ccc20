package org.deadbeat.generator.internal.chart;

import java.util.Arrays;
import org.deadbeat.core.Design;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.text.SignalNames;

/**
 * What sets a loop going.
 *
 * @param index which reference steps, or at which input the load does
 */
record Stimulus(Source source, int index) {
  enum Source {
    REFERENCE,
    /** A start away from rest. */
    RELEASE,
    LOAD,
    NOISE
  }

  /** The same noise in every report, so that a design's files do not change. */
  private static final long SEED = 1;

  Simulation simulation(Design design, double size) {
    Simulation atRest = Simulation.of(design);
    return switch (source) {
      case REFERENCE ->
          atRest.reference(only(design.controller().orElseThrow().referenceCount(), size));
      case RELEASE -> {
        double[] state = new double[design.plant().ownOrder()];
        Arrays.fill(state, size);
        yield atRest.from(state);
      }
      case LOAD -> atRest.load(only(design.plant().inputCount(), size));
      case NOISE -> atRest.noise(size, SEED);
    };
  }

  String title(Design design, double size) {
    String figure = Figures.of(size);
    return switch (source) {
      case REFERENCE -> "Step of " + figure + " in " + SignalNames.references(design).get(index);
      case RELEASE -> "Release from " + figure + " in every state";
      case LOAD -> "Load step of " + figure + " at " + design.plant().inputs().get(index);
      case NOISE -> "Sensor noise of " + figure + " on every reading";
    };
  }

  private double[] only(int count, double size) {
    double[] values = new double[count];
    values[index] = size;
    return values;
  }
}
