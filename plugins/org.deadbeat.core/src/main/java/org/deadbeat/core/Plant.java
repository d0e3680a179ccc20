package org.deadbeat.core;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.system.DelayLine;
import org.deadbeat.core.internal.system.SampledStaircase;
import org.deadbeat.core.internal.system.Sampling;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * A plant as the controller sees it: {@code x[k+1] = A x[k] + B u[k]}. Immutable.
 *
 * <p>With a delay, past inputs follow the plant's own states in x, the latest first.
 */
public final class Plant {
  /** The most states, delay states included, that a plant may have. */
  public static final int MAX_STATES = 2000;

  /**
   * The range of one input; infinite where there is no limit.
   *
   * @param low the least command
   * @param high the greatest command
   */
  public record Limits(double low, double high) {
    /** No limit on either side. */
    public static final Limits NONE =
        new Limits(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  private final StateSpace given;
  private final StateSpace sampled;
  private final boolean continuous;
  private final Optional<Output> realised;
  private final OptionalDouble sampleTime;
  private final DelayLine delays;
  private final List<String> states;
  private final List<String> inputs;
  private final List<Limits> limits;
  private final List<LengthLimit> lengthLimits;
  private final List<String> disturbances;
  private final Matrix givenG;

  private Plant(Builder builder) {
    given = new StateSpace(builder.a, builder.b);
    continuous = builder.continuous;
    realised = builder.realised;
    sampleTime = builder.sampleTime;
    delays = new DelayLine(builder.delays());
    sampled =
        continuous
            ? Sampling.hold(given, sampleTime.orElseThrow(), delays)
            : Sampling.delay(given, delays);
    inputs = names(builder.inputs, "u", inputCount());
    givenG = builder.g;
    disturbances = names(builder.disturbances, "d", givenG.columns());
    List<String> all = new ArrayList<>(names(builder.states, "x", ownOrder()));
    for (DelayLine.Tap tap : delays.states()) {
      all.add(inputs.get(tap.input()) + "[k-" + tap.age() + "]");
    }
    states = List.copyOf(all);
    lengthLimits = List.copyOf(builder.lengthLimits);
    limits =
        IntStream.range(0, inputCount())
            .mapToObj(input -> builder.limits.getOrDefault(input, Limits.NONE))
            .toList();
  }

  /** Starts a plant whose A and B are already discrete. */
  public static Builder discrete(Matrix a, Matrix b) {
    return new Builder(a, b, false);
  }

  /** Starts the plant {@code dx/dt = A x + B u} behind a zero-order hold; time is in seconds. */
  public static Builder continuous(Matrix a, Matrix b, double sampleTime) {
    return new Builder(a, b, true).sampleTime(sampleTime);
  }

  /** The discrete A, with delay states. */
  public Matrix a() {
    return sampled.a();
  }

  /** The discrete B, with delay states. */
  public Matrix b() {
    return sampled.b();
  }

  /** A as it was given: continuous if the plant is, and with no delay states. */
  public Matrix givenA() {
    return given.a();
  }

  /** B as it was given. */
  public Matrix givenB() {
    return given.b();
  }

  /** How the disturbances enter the equation that was given: {@code A x + B u + G d}. */
  public Matrix givenG() {
    return givenG;
  }

  /** If the states are only coordinates chosen for a transfer function: its output. */
  public Optional<Output> realised() {
    return realised;
  }

  public boolean isContinuous() {
    return continuous;
  }

  /** In seconds. */
  public OptionalDouble sampleTime() {
    return sampleTime;
  }

  /** The samples from measuring to acting; the longest, if the inputs differ. */
  public double delay() {
    return Collections.max(delays());
  }

  /** The same for each input. */
  public List<Double> delays() {
    return delays.delays();
  }

  /** The number of states, delay states included. */
  public int order() {
    return a().rows();
  }

  /** The number of states without the delay states. */
  public int ownOrder() {
    return given.a().rows();
  }

  public int inputCount() {
    return given.b().columns();
  }

  /** A name for each state, delay states included. */
  public List<String> states() {
    return states;
  }

  public List<String> inputs() {
    return inputs;
  }

  /** A name for each column of G. */
  public List<String> disturbances() {
    return disturbances;
  }

  /** One for each input. Under a {@link LengthLimit} it is the radius, either way. */
  public List<Limits> limits() {
    return limits;
  }

  /** The groups of inputs whose length is limited. */
  public List<LengthLimit> lengthLimits() {
    return lengthLimits;
  }

  /** Computes the eigenvalues of the discrete A, the largest first. */
  public List<Complex> poles() {
    return Spectrum.of(a());
  }

  /** Computes the reachability indices: descending, with no zeros. */
  public List<Integer> reachabilityIndices() {
    return (continuous ? SampledStaircase.of(given, sampled) : Staircase.of(sampled)).indices();
  }

  private static List<String> names(List<String> given, String prefix, int count) {
    return given.isEmpty()
        ? IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList()
        : given;
  }

  /** Collects what is known of a plant. */
  public static final class Builder {
    private final Matrix a;
    private final Matrix b;
    private final boolean continuous;
    private Optional<Output> realised = Optional.empty();
    private final Map<Integer, Limits> limits = new HashMap<>();
    private final List<LengthLimit> lengthLimits = new ArrayList<>();
    private OptionalDouble sampleTime = OptionalDouble.empty();
    private double delay;
    private final Map<Integer, Double> ownDelays = new HashMap<>();
    private List<String> states = List.of();
    private List<String> inputs = List.of();
    private List<String> disturbances = List.of();
    private Matrix g;

    private Builder(Matrix a, Matrix b, boolean continuous) {
      this.a = a;
      this.b = b;
      this.continuous = continuous;
      g = Matrix.zeros(a.rows(), 0);
    }

    public Builder sampleTime(double seconds) {
      sampleTime = OptionalDouble.of(seconds);
      return this;
    }

    /** The samples from measuring to acting; a fraction needs a continuous plant. */
    public Builder delay(double samples) {
      delay = samples;
      return this;
    }

    /** The delay of one input, counted from zero, in place of the common one. */
    public Builder delay(int input, double samples) {
      ownDelays.put(input, samples);
      return this;
    }

    /** Names the plant's own states; by default they are x1, x2 and so on. */
    public Builder states(List<String> names) {
      states = List.copyOf(names);
      return this;
    }

    /** Says that the states mean nothing but to realise a transfer function with this output. */
    public Builder realises(Output output) {
      realised = Optional.of(output);
      return this;
    }

    /** Names the inputs; by default they are u1, u2 and so on. */
    public Builder inputs(List<String> names) {
      inputs = List.copyOf(names);
      return this;
    }

    /**
     * Adds {@code G d} to the plant's equation, with no hold and no delay.
     *
     * @param names one for each column of G; with none they are d1, d2 and so on
     */
    public Builder disturbances(List<String> names, Matrix entry) {
      disturbances = List.copyOf(names);
      g = entry;
      return this;
    }

    /** Limits one input, counted from zero. */
    public Builder limits(int input, double low, double high) {
      limits.put(input, new Limits(low, high));
      return this;
    }

    /** Limits the length of the vector of the inputs from {@code first} up to {@code end}. */
    public Builder within(int first, int end, double radius) {
      lengthLimits.add(new LengthLimit(first, end, radius));
      IntStream.range(first, end).forEach(input -> limits(input, -radius, radius));
      return this;
    }

    /**
     * Samples the plant and adds its delay states.
     *
     * @throws DesignException if the parts do not fit, are not finite, or pass a limit
     */
    public Plant build() {
      PlantChecks checks = new PlantChecks(a, b);
      checks.checkMatrices(g, states, inputs, disturbances);
      checks.checkTiming(sampleTime.orElse(1), continuous, ownDelays.keySet(), delays());
      lengthLimits.forEach(limit -> checks.checkLength(limit, lengthLimits, limits));
      limits.forEach(checks::checkLimits);
      return new Plant(this);
    }

    private List<Double> delays() {
      return IntStream.range(0, b.columns())
          .mapToObj(input -> ownDelays.getOrDefault(input, delay) + 0.0)
          .toList();
    }
  }
}
