package org.deadbeat.core.internal.plant;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Waveform;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Sampling;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/**
 * The system {@code w[k+1] = S w[k]} whose first state is any signal of one waveform. A ramp's
 * second state is its change in a sample, and a sine's is the same sine a quarter period earlier.
 *
 * @param angle by which a sine advances in a sample, in radians; otherwise zero
 */
public record Exosystem(Waveform waveform, double angle) {
  public static final Exosystem STEP = new Exosystem(new Waveform.Step(), 0);

  private static final int MOST_SINES = 50;

  /**
   * The systems of a sum of waveforms: a step or a ramp first, then each sine once.
   *
   * @throws DesignException about the subject, for a sine that the plant's samples cannot carry
   */
  public static List<Exosystem> of(List<Waveform> sum, Plant plant, Subject subject) {
    List<Exosystem> systems = new ArrayList<>();
    if (sum.contains(new Waveform.Ramp())) {
      systems.add(new Exosystem(new Waveform.Ramp(), 0));
    } else if (sum.contains(STEP.waveform)) {
      systems.add(STEP);
    }
    List<Waveform> sines = sum.stream().filter(Waveform.Sine.class::isInstance).distinct().toList();
    if (sines.size() > MOST_SINES) {
      throw new DesignException(
          DiagnosticCode.LIMIT,
          subject,
          sines.size() + " sines are listed; the limit is " + MOST_SINES,
          "Keep the strongest harmonics.");
    }
    for (Waveform sine : sines) {
      systems.add(new Exosystem(sine, angle((Waveform.Sine) sine, plant, subject)));
    }
    return systems;
  }

  public int order() {
    return waveform instanceof Waveform.Step ? 1 : 2;
  }

  public boolean oscillates() {
    return waveform instanceof Waveform.Sine;
  }

  /** Whether every signal of this waveform is one of that sum. */
  public boolean isPartOf(List<Exosystem> sum) {
    return sum.contains(this) || (equals(STEP) && !sum.stream().allMatch(Exosystem::oscillates));
  }

  /**
   * The factors of S, in the order in which they act. A rotation is three shears, so that its poles
   * lie on the unit circle however their coefficients are rounded.
   */
  public List<Matrix> factors() {
    if (!oscillates()) {
      return List.of(order() == 1 ? Matrix.row(1) : Matrix.ofRowMajor(2, 2, 1, 1, 0, 1));
    }
    // Beyond a quarter turn the shears would be long, so half a turn goes into a sign.
    double sign = angle > Math.PI / 2 ? -1 : 1;
    double sine = sign * StrictMath.sin(angle);
    double tangent = sine / (1 + sign * StrictMath.cos(angle));
    Matrix outer = Matrix.ofRowMajor(2, 2, 1, -tangent, 0, 1);
    return List.of(outer, Matrix.ofRowMajor(2, 2, 1, 0, sine, 1), outer.times(sign));
  }

  /** S. */
  public MpMatrix transition(Precision precision) {
    MpMatrix product = precision.of(Matrix.identity(order()));
    for (Matrix factor : factors()) {
      product = precision.of(factor).times(product);
    }
    return product;
  }

  /** The logarithm of S: how w moves between the samples, in a time counted in samples. */
  public Matrix generator() {
    if (order() == 1) {
      return Matrix.zeros(1, 1);
    }
    return oscillates()
        ? Matrix.ofRowMajor(2, 2, 0, -angle, angle, 0)
        : Matrix.ofRowMajor(2, 2, 0, 1, 0, 0);
  }

  /**
   * What a disturbance of this waveform adds to the plant's own states in one sample, as a map from
   * w at its start. On a continuous plant the disturbance moves during the sample.
   */
  public Matrix effect(Plant plant, int disturbance) {
    return effect(plant, disturbance, 1);
  }

  /** The same for a part of a sample of a continuous plant. */
  public Matrix effect(Plant plant, int disturbance, double samples) {
    int n = plant.ownOrder();
    Matrix g = plant.givenG().columnRange(disturbance, disturbance + 1);
    Matrix entry = g.beside(Matrix.zeros(n, order() - 1));
    if (!plant.isContinuous()) {
      return entry;
    }
    double seconds = plant.sampleTime().orElseThrow();
    // The result is linear in G, which is scaled to add no squarings to the exponential.
    Matrix balanced = Scaling.balancing(plant.givenA()).inverse().rows(g);
    int shift = Scaling.ofColumns(balanced.times(seconds)).exponent(0);
    Matrix joined =
        plant
            .givenA()
            .beside(entry.times(Math.scalb(1.0, shift)))
            .above(Matrix.zeros(order(), n).beside(generator().times(1 / seconds)));
    return Sampling.hold(new StateSpace(joined, Matrix.zeros(n + order(), 0)), samples * seconds)
        .a()
        .block(0, n, n, n + order())
        .times(Math.scalb(1.0, -shift));
  }

  /** w at a time in samples, for the unit signal that starts at time zero: 1, t or sin t. */
  public double[] unitAt(double time) {
    if (oscillates()) {
      return new double[] {StrictMath.sin(angle * time), -StrictMath.cos(angle * time)};
    }
    return order() == 1 ? new double[] {1} : new double[] {time, 1};
  }

  /** Names for w, for a signal of this name. */
  public List<String> names(String signal) {
    if (waveform instanceof Waveform.Sine sine) {
      String name = signal + " " + Figures.of(sine.hertz(), 10) + " Hz";
      return List.of(name, name + " quadrature");
    }
    return List.of(signal, signal + " slope").subList(0, order());
  }

  private static double angle(Waveform.Sine sine, Plant plant, Subject subject) {
    if (plant.sampleTime().isEmpty()) {
      throw new DesignException(
          DiagnosticCode.MISSING_SAMPLE,
          subject,
          "a sine is given in Hz, and the plant has no sample time",
          "Add 'sample' to the plant.");
    }
    double seconds = plant.sampleTime().getAsDouble();
    double turns = sine.hertz() * seconds;
    if (!(turns > 0 && turns < 0.5)) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          subject,
          "a sine of "
              + Figures.of(sine.hertz())
              + " Hz is not between zero and the Nyquist frequency of "
              + Figures.of(0.5 / seconds)
              + " Hz",
          turns > 0 ? "Sample faster, or leave this sine out." : "For a constant, write 'step'.");
    }
    return 2 * Math.PI * turns;
  }
}
