package org.deadbeat.generator.internal.chart;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Simulation;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.text.SignalNames;

/**
 * What sets a loop going.
 *
 * @param index which reference steps, or at which input the load does
 */
record Stimulus(Source source, int index) {
  enum Source {
    /** A step of one reference. */
    REFERENCE,
    /** A sine in one reference, for a design that follows one. */
    SINE,
    /** A start away from rest. */
    RELEASE,
    LOAD,
    NOISE
  }

  /** The same noise in every report, so that a design's files do not change. */
  private static final long SEED = 1;

  /** In samples, of the first sine that the design follows. */
  static OptionalDouble period(Design design) {
    for (Waveform waveform : design.problem().references()) {
      if (waveform instanceof Waveform.Sine sine) {
        return OptionalDouble.of(1 / (sine.hertz() * design.plant().sampleTime().orElseThrow()));
      }
    }
    return OptionalDouble.empty();
  }

  static double sine(Design design, double amplitude, double samples) {
    return amplitude * StrictMath.sin(2 * Math.PI * samples / period(design).orElseThrow());
  }

  /** Whether the loop comes to rest under it. */
  boolean diesOut() {
    return source != Source.SINE && source != Source.NOISE;
  }

  boolean isReference() {
    return source == Source.REFERENCE || source == Source.SINE;
  }

  boolean suits(Design design) {
    int references = design.controller().map(Controller::referenceCount).orElse(0);
    return design.controller().isPresent()
        && (!isReference() || index < references)
        && (source != Source.SINE || period(design).isPresent());
  }

  Simulation simulation(Design design, double size) {
    Simulation atRest = Simulation.of(design);
    return switch (source) {
      case REFERENCE ->
          atRest.reference(only(design.controller().orElseThrow().referenceCount(), size));
      case SINE -> {
        int count = design.controller().orElseThrow().referenceCount();
        yield atRest.reference(sample -> only(count, sine(design, size, sample)));
      }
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
      case SINE -> "Sine of " + figure + " in " + SignalNames.references(design).get(index);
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
