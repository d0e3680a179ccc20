package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.TestPlants.INDUCTANCE;
import static org.deadbeat.core.TestPlants.RESISTANCE;
import static org.deadbeat.core.TestPlants.SAMPLE_TIME;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SignalsTest {
  private static final Waveform STEP = new Waveform.Step();
  private static final Waveform RAMP = new Waveform.Ramp();
  private static final Waveform MAINS = new Waveform.Sine(50);

  /** For plants sampled every half second; the last turns by more than a quarter in a sample. */
  private static final List<List<Waveform>> SUMS =
      List.of(
          List.of(STEP),
          List.of(RAMP),
          List.of(new Waveform.Sine(0.2)),
          List.of(STEP, new Waveform.Sine(0.3)),
          List.of(new Waveform.Sine(0.8)));

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 3", "0.5, 3"})
  void aCurrentFollowsASineAgainstTheGridFromTheStatedStepAndNoSooner(double delay, int steps) {
    Plant plant = line(INDUCTANCE).delay(delay).build();
    Design design =
        deadbeat(plant)
            .track(current(plant), List.of(MAINS))
            .feedforward(new Feedforward.Measured("grid", List.of(MAINS)))
            .build()
            .solve();
    Random random = new Random(1);
    SignalBench bench =
        new SignalBench(design, plant)
            .following(SignalBench.signal(random, 1, List.of(MAINS), SAMPLE_TIME))
            .disturbed(time -> Matrix.row(325 * Math.sin(100 * Math.PI * SAMPLE_TIME * time + 1)));

    assertThat(design.steps()).hasValue(steps);
    assertThat(bench.largestError(current(plant), steps - 1, steps - 1)).isGreaterThan(1e-3);
    assertThat(bench.largestError(current(plant), steps, 60)).isLessThan(1e-10);
  }

  @Test
  void aRampAndAMeasurementAreLearntSideBySide() {
    Plant plant =
        Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, 0, -1), Matrix.column(0, 1), 1)
            .disturbances(List.of("load"), Matrix.column(0, -1))
            .build();
    Output angle = Output.of("angle", plant, Matrix.row(1, 0));
    Design design =
        deadbeat(plant)
            .measure(angle)
            .track(angle, List.of(RAMP))
            .feedforward(new Feedforward.Measured("load", List.of(RAMP)))
            .build()
            .solve();
    SignalBench bench =
        new SignalBench(design, plant)
            .from(Matrix.column(1, -2))
            .following(time -> Matrix.row(2 + time / 2))
            .disturbed(time -> Matrix.row(1 - time));

    // Two samples fix the speed and both slopes; two commands then move the two states.
    assertThat(design.steps()).hasValue(3);
    assertThat(bench.largestError(angle, 3, 12)).isLessThan(1e-8);
  }

  /** Every goal and observer, with delays, several inputs, and each statement on signals. */
  @Test
  void theStatementsWorkTogetherOnRandomPlants() {
    Random random = new Random(2);
    for (int trial = 0; trial < 90; trial++) {
      int n = 2 + random.nextInt(2);
      int m = 1 + random.nextInt(2);
      Matrix a = TestPlants.gaussian(random, n, n).minus(Matrix.identity(n));
      Matrix b = TestPlants.gaussian(random, n, m);
      boolean continuous = trial % 4 > 0;
      Plant plant =
          (continuous
                  ? Plant.continuous(a, b, 0.5)
                  : Plant.discrete(a.times(0.4), b).sampleTime(0.5))
              .delay(new double[] {0, 1, 0.25}[random.nextInt(continuous ? 3 : 2)])
              .delay(m - 1, new double[] {0, 2, 1.5}[random.nextInt(continuous ? 3 : 2)])
              .disturbances(List.of("known", "hidden"), TestPlants.gaussian(random, n, 2))
              .build();
      Matrix c = TestPlants.gaussian(random, 2, n);
      Output tracked = Output.of("y", plant, c.rowRange(0, 1 + random.nextInt(m)));
      List<Waveform> followed = SUMS.get(random.nextInt(SUMS.size()));
      List<Waveform> known = SUMS.get(random.nextInt(SUMS.size()));
      List<Waveform> hidden =
          random.nextBoolean() ? SUMS.get(random.nextInt(SUMS.size())) : List.of();
      int sensing = trial % 5;
      Goal goal = sensing == 3 ? new Goal.Deadbeat() : goal(random.nextInt(4), plant, tracked);
      Problem.Builder problem =
          Problem.of(plant, goal)
              .track(tracked, followed)
              .reject(hidden)
              .feedforward(new Feedforward.Measured("known", known));
      if (sensing > 0) {
        Output sensor = Output.of("m", plant, c);
        Noise noise =
            Noise.of("N", sensor, Matrix.row(1), Matrix.row(0.01)).onDisturbances(Matrix.row(1));
        problem
            .measure(sensor)
            .observer(sensing < 4 ? Observer.values()[sensing - 1] : ObserverGoal.Kalman.of(noise));
      }
      Design design = problem.build().solve();
      DoubleFunction<Matrix> first = SignalBench.signal(random, 1, known, 0.5);
      DoubleFunction<Matrix> second = SignalBench.signal(random, 1, hidden, 0.5);
      // What is rejected may also hide in the disturbance that is measured.
      DoubleFunction<Matrix> third = SignalBench.signal(random, 1, hidden, 0.5);
      int steps = design.steps().orElse((int) (-25 / Math.log(design.poles().get(0).abs())) + 20);
      SignalBench bench =
          new SignalBench(design, plant)
              .from(TestPlants.gaussian(random, n, 1))
              .following(SignalBench.signal(random, tracked.size(), followed, 0.5))
              .disturbed(
                  time -> first.apply(time).plus(third.apply(time)).above(second.apply(time)));
      // The loop magnifies the bench's own error of integration.
      double size =
          (1 + bench.largestError(tracked, 0, steps - 1))
              * design.margins().orElseThrow().sensitivity().value();

      assertThat(bench.largestError(tracked, steps, steps + 6))
          .as("trial %d", trial)
          .isLessThan(1e-7 * size);
    }
  }

  @ParameterizedTest
  @EnumSource(Observer.class)
  void aRejectedSineIsFollowedUnderAWrongModelAndLimits(Observer observer) {
    Plant plant = line(INDUCTANCE).delay(1).build();
    Design design =
        deadbeat(plant)
            .measure(current(plant))
            .observer(observer)
            .track(current(plant), List.of(MAINS))
            .reject(List.of(MAINS))
            .build()
            .solve();
    SignalBench bench =
        new SignalBench(design, line(1.01 * INDUCTANCE).delay(1).limits(0, -60, 60).build())
            .following(time -> Matrix.row(10 * Math.cos(100 * Math.PI * SAMPLE_TIME * time)))
            .disturbed(time -> Matrix.row(30 * Math.sin(100 * Math.PI * SAMPLE_TIME * time)));

    assertThat(bench.largestError(current(plant), 0, 30)).isCloseTo(10, within(1.0));
    assertThat(bench.largestError(current(plant), 300, 400)).isLessThan(1e-9);
  }

  @Test
  void aBankOfOddHarmonicsWorksBehindAKalmanFilter() {
    Plant plant = line(INDUCTANCE).delay(1).build();
    List<Waveform> bank =
        IntStream.of(1, 3, 5, 7, 9, 11, 13)
            .<Waveform>mapToObj(order -> new Waveform.Sine(50 * order))
            .toList();
    Design design =
        deadbeat(plant)
            .track(current(plant), List.of(MAINS))
            .reject(bank)
            .observer(ObserverGoal.Kalman.untuned())
            .build()
            .solve();
    Random random = new Random(3);
    SignalBench bench =
        new SignalBench(design, line(0.8 * INDUCTANCE).delay(1).build())
            .following(SignalBench.signal(random, 1, List.of(MAINS), SAMPLE_TIME))
            .disturbed(SignalBench.signal(random, 1, bank, SAMPLE_TIME));

    assertThat(bench.largestError(current(plant), 2800, 3000)).isLessThan(1e-8);
    assertThat(Designs.codes(design)).doesNotContain("fragile", "sensitive-estimate");
  }

  @Test
  void aDeadbeatEstimateOfSeveralSinesPointsToTheKalmanFilter() {
    Plant plant = line(INDUCTANCE).build();
    Design design =
        deadbeat(plant)
            .track(current(plant))
            .reject(List.of(MAINS, new Waveform.Sine(250)))
            .build()
            .solve();

    assertThat(design.findings())
        .anyMatch(
            note ->
                note.is(DiagnosticCode.SENSITIVE_ESTIMATE)
                    && note.remedy().contains("observer kalman"));
  }

  @Test
  void withNothingTrackedADisturbanceAtTheInputLeavesEveryStateAlone() {
    Matrix a = Matrix.ofRowMajor(2, 2, 1, 1, 0, 1);
    Matrix b = Matrix.column(0.5, 1);
    Feedforward load = new Feedforward.Measured("load", List.of(RAMP));
    Plant matched =
        Plant.discrete(a, b).delay(1).disturbances(List.of("load"), b.times(-3)).build();
    Plant other = Plant.discrete(a, b).disturbances(List.of("load"), Matrix.column(1, 0)).build();
    Design design = deadbeat(matched).feedforward(load).build().solve();

    assertThat(
            new SignalBench(design, matched)
                .disturbed(time -> Matrix.row(1 + time))
                .largestError(
                    Output.of("x", matched, Matrix.identity(2)), design.steps().orElseThrow(), 12))
        .isLessThan(1e-12);
    assertRefused(deadbeat(other).feedforward(load), "unsupported", "from moving some state");
  }

  @ParameterizedTest
  @EnumSource(Observer.class)
  void aKnownWeightIsCarried(Observer observer) {
    Plant.Builder lift =
        Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, 0, -20), Matrix.column(0, 3), 0.02)
            .delay(0.5)
            .disturbances(List.of("gravity"), Matrix.column(0, -1));
    Plant plant = lift.build();
    Output height = Output.of("height", plant, Matrix.row(1, 0));
    Feedforward weight = new Feedforward.Constant("gravity", 9.81);
    Design design =
        deadbeat(plant)
            .measure(height)
            .observer(observer)
            .track(height)
            .feedforward(weight)
            .build()
            .solve();
    Simulation.Trace resting = Simulation.of(design).run(5, 4);

    assertThat(
            new SignalBench(design, plant)
                .following(time -> Matrix.row(0.01))
                .disturbed(time -> Matrix.row(9.81))
                .largestError(height, design.steps().orElseThrow(), 15))
        .isLessThan(1e-10);
    assertThat(resting.states().maxAbs()).isLessThan(1e-12);
    assertThat(resting.inputs().get(0, 0)).isCloseTo(9.81 / 3, within(1e-12));
    assertThat(
            deadbeat(lift.limits(0, -3, 3).build())
                .track(height)
                .feedforward(weight)
                .build()
                .solve()
                .findings())
        .anyMatch(warning -> warning.message().contains("need 3.27 of 'u1'"));
  }

  @Test
  void whatCannotBeFollowedIsRefused() {
    // (z^2 + 1)/z^3 blocks a quarter of the sample rate.
    Plant plant =
        Plant.discrete(TestPlants.chain(3).transpose(), Matrix.column(0, 0, 1))
            .sampleTime(1e-3)
            .disturbances(List.of("d"), Matrix.column(1, 0, 0))
            .build();
    Output y = Output.of("y", plant, Matrix.row(1, 0, 1));
    List<Waveform> blocked = List.of(new Waveform.Sine(250));
    Plant untimed = TestPlants.of(Matrix.row(0.5), Matrix.row(1));

    assertRefused(deadbeat(plant).track(y, blocked), "not-trackable", "sine 250 Hz");
    assertRefused(deadbeat(plant).track(y).reject(blocked), "not-trackable", "sine 250 Hz");
    assertRefused(
        deadbeat(plant).track(y).feedforward(new Feedforward.Measured("d", blocked)),
        "not-trackable",
        "sine 250 Hz");
    assertRefused(deadbeat(plant).track(y, List.of(new Waveform.Sine(500))), "invalid", "Nyquist");
    assertRefused(
        deadbeat(plant).track(y, List.of(new Waveform.Sine(Double.NaN))), "invalid", "Nyquist");
    assertRefused(deadbeat(plant).reject(List.of(RAMP)), "unsupported", "'reject' needs an output");
    assertRefused(
        deadbeat(plant).feedforward(new Feedforward.Constant("e", 1)), "unresolved", "'e'");
    assertRefused(
        deadbeat(untimed).track(current(untimed), List.of(MAINS)), "missing-sample", "Hz");
  }

  private static Goal goal(int kind, Plant plant, Output tracked) {
    return switch (kind) {
      case 0 ->
          new Goal.Lq(
              Weighting.of(
                  "w", Matrix.identity(plant.order()), Matrix.identity(plant.inputCount())));
      case 1 -> new Goal.OutputDeadbeat(tracked, 0.9);
      case 2 -> new Goal.RobustDeadbeat();
      default -> new Goal.Deadbeat();
    };
  }

  private static Plant.Builder line(double inductance) {
    return TestPlants.winding(RESISTANCE, inductance)
        .disturbances(List.of("grid"), Matrix.row(-1 / inductance));
  }

  private static Output current(Plant plant) {
    return Output.of("i", plant, Matrix.row(1));
  }

  private static Problem.Builder deadbeat(Plant plant) {
    return Problem.of(plant, new Goal.Deadbeat());
  }

  private static void assertRefused(Problem.Builder problem, String code, String words) {
    assertThat(Designs.refusal(problem, code).message()).contains(words);
  }
}
