package org.deadbeat.generator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Design;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Waveform;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.internal.chart.SignalFigures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Compiled controllers follow a sine on a distorted grid, whose equation is solved in closed form.
 */
class SignalCodeTest {
  private static final double RESISTANCE = 0.15;
  private static final double INDUCTANCE = 4e-3;
  private static final double SAMPLE = 1e-4;
  private static final double MAINS = 100 * Math.PI;
  private static final List<Waveform> SINE = List.of(new Waveform.Sine(50));
  private static final Plant LINE =
      Plant.continuous(Matrix.row(-RESISTANCE / INDUCTANCE), Matrix.row(1 / INDUCTANCE), SAMPLE)
          .delay(1)
          .limits(0, -400, 400)
          .disturbances(List.of("grid", "drop"), Matrix.row(-1 / INDUCTANCE, -1 / INDUCTANCE))
          .build();

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource
  void feedforwardLeavesNoErrorOnceNothingIsClamped(Language language) throws Exception {
    Design design = feed().feedforward(new Feedforward.Constant("drop", 2)).build().solve();

    try (Running running = language.start(design, folder)) {
      assertThat(lastingError(running, INDUCTANCE, 2, new double[] {325}, 220)).isLessThan(1e-11);
    }
  }

  @ParameterizedTest
  @CsvSource({"JAVA, DOUBLE, 1e-11", "C, SINGLE, 2e-5"})
  void aBankOfHarmonicsIsRejectedUnderAWrongInductance(
      Language language, FloatFormat format, double most) throws Exception {
    List<Waveform> bank =
        IntStream.range(0, 7).<Waveform>mapToObj(i -> new Waveform.Sine(50 + 100 * i)).toList();
    Design design =
        feed()
            .reject(bank)
            .observer(ObserverGoal.Kalman.untuned())
            .precision(format)
            .build()
            .solve();

    assertThat(design.certificate().orElseThrow().runtime()).isTrue();
    try (Running running = language.start(design, folder)) {
      assertThat(
              lastingError(
                  running, 1.3 * INDUCTANCE, 0, new double[] {325, 9, 12, 8, 2, 4, 3}, 4000))
          .isLessThan(most);
    }
  }

  @Test
  void theReportTellsTheErrorBetweenTheSamples() {
    List<Figure> figures = SignalFigures.of(feed().reject(SINE).build().solve());
    Matcher between = Pattern.compile("and (\\S+) between them").matcher(figures.get(1).caption());

    assertThat(figures.stream().map(Figure::title))
        .containsExactly(
            "Following sine 50 Hz in i",
            "Feeding forward sine 50 Hz in grid",
            "Rejecting sine 50 Hz in drop");
    // Against a held command, a voltage of slope w bends the current by w T^2 / (8 L) in
    // mid-sample.
    assertThat(between.find()).isTrue();
    assertThat(Double.parseDouble(between.group(1)))
        .isCloseTo(MAINS * SAMPLE * SAMPLE / (8 * INDUCTANCE), within(2e-6));
  }

  private static Problem.Builder feed() {
    return Problem.of(LINE, new Goal.Deadbeat())
        .track(Output.of("i", LINE, Matrix.row(1)), SINE)
        .feedforward(new Feedforward.Measured("grid", SINE));
  }

  /** The largest error in the last period, for the volts of each odd harmonic. */
  private static double lastingError(
      Running running, double inductance, double drop, double[] volts, int samples) {
    double decay = Math.exp(-RESISTANCE / inductance * SAMPLE);
    double[] command = new double[1];
    // The current is what the grid alone would drive, plus a part that the bridge drives.
    double driven = -fromGrid(volts, inductance, 0).real();
    double largest = 0;
    for (int k = 0; k < samples; k++) {
      double time = k * SAMPLE;
      double current = driven + fromGrid(volts, inductance, time).real();
      double grid =
          IntStream.range(0, volts.length)
              .mapToDouble(i -> volts[i] * Math.sin((2 * i + 1) * MAINS * time))
              .sum();
      double wanted = 10 * Math.sin(MAINS * time + 1);
      driven = decay * driven + (1 - decay) * (command[0] - drop) / RESISTANCE;
      assertThat(running.step(new double[] {current, grid}, new double[] {wanted}, command))
          .isTrue();
      largest = k < samples - 200 ? 0 : Math.max(largest, Math.abs(current - wanted));
    }
    return largest;
  }

  private static Complex fromGrid(double[] volts, double inductance, double time) {
    Complex sum = Complex.ZERO;
    for (int i = 0; i < volts.length; i++) {
      double rate = (2 * i + 1) * MAINS;
      Complex voltage = Complex.ofPolar(volts[i], rate * time - Math.PI / 2);
      sum = sum.subtract(voltage.divide(Complex.ofCartesian(RESISTANCE, rate * inductance)));
    }
    return sum;
  }
}
