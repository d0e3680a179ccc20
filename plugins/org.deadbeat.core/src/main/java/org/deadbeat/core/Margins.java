package org.deadbeat.core;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * How much a loop bears before it turns unstable, and how it answers noise and steps. The loop is
 * broken at the plant's inputs, one at a time, with the others closed. These figures are computed,
 * not proved, and hold while no command is clamped.
 *
 * @param inputs one for each input of the plant
 * @param sensitivity the peak of the largest singular value of S, the sensitivity at the inputs
 * @param noiseGain the root mean square of the command for unit white noise on each reading
 * @param references one for each row of the tracked output
 * @param worst for each of these figures that is required, its worst across the problem's variation
 * @param response the curves on which the margins lie
 */
public record Margins(
    List<Input> inputs,
    Margin sensitivity,
    double noiseGain,
    List<Step> references,
    Map<Requirement.Kind, Worst> worst,
    FrequencyResponse response) {
  /** A loop whose sensitivity peaks above this is fragile. */
  public static final double FRAGILE = 4;

  public Margins {
    inputs = List.copyOf(inputs);
    references = List.copyOf(references);
    worst = Map.copyOf(worst);
  }

  /**
   * A figure, and the frequency that decides it.
   *
   * @param frequency in radians a sample, from 0 to pi; NaN if stability is never lost
   */
  public record Margin(double value, double frequency) {
    public boolean exists() {
      return !Double.isNaN(frequency);
    }
  }

  /**
   * The margins at one input.
   *
   * @param gainLow the nearest factor below 1 at which stability is lost; 0 for none
   * @param gainHigh the same above 1; infinite for none
   * @param phase the least phase shift, lag or lead, that loses it, in degrees; infinite for none
   * @param delay the least added delay that loses it, in samples; infinite for none
   * @param disk the balanced disk margin, 1 / max |S - 1/2|
   */
  public record Input(Margin gainLow, Margin gainHigh, Margin phase, Margin delay, Margin disk) {
    /** The factor by which the gain may both rise and fall. */
    public double gain() {
      return Math.min(gainHigh.value(), 1 / gainLow.value());
    }
  }

  /**
   * How a tracked output, at the sampling instants, follows a step of its own reference from rest.
   *
   * @param overshoot how far it passes the reference, in percent of the step
   * @param settling the samples until it stays within 2 percent of the reference; infinite if never
   */
  public record Step(double overshoot, double settling) {
    /** The overshoot, or for {@link Requirement.Kind#SETTLING} the settling time in seconds. */
    public double figure(Requirement.Kind kind, Plant plant) {
      return kind == Requirement.Kind.SETTLING
          ? settling * plant.sampleTime().orElseThrow()
          : overshoot;
    }
  }

  /**
   * The worst that a figure was found to be, in the units of its {@link Requirement}.
   *
   * @param point where, a value for each range
   */
  public record Worst(double value, List<Double> point) {}

  /** The least phase margin of any input, in degrees; infinite for none. */
  public double phase() {
    double least = Double.POSITIVE_INFINITY;
    for (Input input : inputs) {
      least = Math.min(least, input.phase().value());
    }
    return least;
  }

  /** The least factor by which the gain of any input may rise or fall. */
  public double gain() {
    double least = Double.POSITIVE_INFINITY;
    for (Input input : inputs) {
      least = Math.min(least, input.gain());
    }
    return least;
  }

  /**
   * The figure that a requirement bounds, in its units; absent if that is none of these. Settling
   * needs the plant's sample time.
   */
  public OptionalDouble figure(Requirement.Kind kind, Plant plant) {
    return switch (kind) {
      case PHASE_MARGIN -> OptionalDouble.of(phase());
      case GAIN_MARGIN -> OptionalDouble.of(gain());
      case SENSITIVITY -> OptionalDouble.of(sensitivity.value());
      case NOISE_GAIN -> OptionalDouble.of(noiseGain);
      case OVERSHOOT, SETTLING ->
          references.stream().mapToDouble(step -> step.figure(kind, plant)).max();
      default -> OptionalDouble.empty();
    };
  }
}
