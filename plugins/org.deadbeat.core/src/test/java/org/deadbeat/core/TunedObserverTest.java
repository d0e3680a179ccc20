package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.internal.linalg.Lu;
import org.junit.jupiter.api.Test;

class TunedObserverTest {
  private static final Plant PITCH =
      Plant.continuous(
              Matrix.ofRowMajor(3, 3, -0.313, 56.7, 0, -0.0139, -0.426, 0, 0, 56.7, 0),
              Matrix.column(0.232, 0.0203, 0),
              0.01)
          .build();

  /** The time-varying filter, run until it is steady, gives the same commands. */
  @Test
  void theKalmanFilterIsTheLimitOfTheRecursion() {
    Random random = new Random(1);
    for (int trial = 0; trial < 12; trial++) {
      int n = 2 + trial % 3;
      Plant plant = TestPlants.dense(random, n, 1 + trial % 2);
      Matrix c = TestPlants.gaussian(random, 1 + trial % 2, n);
      c = trial % 3 == 0 ? c.above(c.rowRange(0, 1).times(2)) : c;
      Matrix root = TestPlants.gaussian(random, c.rows(), c.rows());
      Matrix r = root.times(root.transpose()).plus(Matrix.identity(c.rows()));
      Output sensor = Output.of("y", plant, c);
      Design design =
          lq(plant).measure(sensor).observer(kalman(sensor, Matrix.row(0.3), r)).build().solve();

      Matrix covariance = Matrix.identity(n);
      Matrix correction = c;
      for (int k = 0; k < 2000; k++) {
        Matrix seen = c.times(covariance);
        correction = Lu.solve(seen.times(c.transpose()).plus(r), seen).orElseThrow().transpose();
        covariance =
            plant
                .a()
                .times(covariance.minus(correction.times(seen)))
                .times(plant.a().transpose())
                .plus(Matrix.identity(n).times(0.3));
        covariance = covariance.plus(covariance.transpose()).times(0.5);
      }
      Controller controller = design.controller().orElseThrow();
      Matrix estimate = Matrix.zeros(n, 1);
      Matrix memory = Matrix.zeros(controller.order(), 1);
      for (int k = 0; k < 6; k++) {
        Matrix reading = TestPlants.gaussian(random, c.rows(), 1);
        estimate = estimate.plus(correction.times(reading.minus(c.times(estimate))));
        Designs.assertClose(
            controller.c().times(memory).plus(controller.d().times(reading)),
            design.gain().orElseThrow().times(estimate).negate(),
            1e-8);
        estimate = Designs.loop(design).times(estimate);
        memory = controller.a().times(memory).plus(controller.b().times(reading));
      }
      assertThat(Designs.codes(design)).doesNotContain("dependent-output");
    }
  }

  /** Using a reading late changes the command, but not the prediction, nor so the poles. */
  @Test
  void feedthroughLeavesAKalmanFiltersPolesAsTheyAre() {
    Random random = new Random(4);
    Plant plant = TestPlants.dense(random, 3, 1);
    Matrix c = TestPlants.gaussian(random, 2, 3);
    Matrix r = Matrix.ofRowMajor(2, 2, 2, 1, 1, 3);
    List<List<Complex>> poles = new ArrayList<>();
    for (Matrix d : List.of(Matrix.column(0, 0), Matrix.column(1, 0), Matrix.column(1, 2))) {
      Output y = new Output("y", c, d);
      poles.add(lq(plant).measure(y).observer(kalman(y, Matrix.row(1), r)).build().solve().poles());
    }

    for (Complex pole : poles.get(0)) {
      assertThat(poles)
          .allMatch(others -> others.stream().anyMatch(other -> other.subtract(pole).abs() < 1e-8));
    }
  }

  /** Full and reduced, with delays, feedthrough, a singular A, and every state measured. */
  @Test
  void theLoopHasTheObserversPolesBesideTheGoals() {
    Random random = new Random(2);
    for (int trial = 0; trial < 48; trial++) {
      int n = 2 + random.nextInt(2);
      Plant dense = TestPlants.dense(random, n, 1);
      Matrix a =
          trial % 6 == 5 ? Matrix.zeros(n, 1).beside(dense.a().columnRange(1, n)) : dense.a();
      Plant plant = Plant.discrete(a, dense.b()).delay(trial % 2).build();
      boolean everyState = trial % 8 == 7;
      boolean passes = trial % 8 == 2;
      Matrix c =
          everyState ? Matrix.identity(n) : TestPlants.gaussian(random, 1 + random.nextInt(2), n);
      Output sensor =
          new Output("y", c, Matrix.generate(c.rows(), 1, (i, j) -> passes && i == 0 ? 0.5 : 0));
      boolean integral = everyState || random.nextBoolean();
      int direct = c.rows() - (passes ? 1 : 0);
      int count = n + (integral ? c.rows() : 0) - (random.nextBoolean() ? direct : 0);
      List<Complex> seen = spread(count, -0.3);
      List<Complex> own = spread(plant.order(), 0.45);
      Problem.Builder problem =
          Problem.of(plant, new Goal.Poles(own, false))
              .observer(new ObserverGoal.Poles(seen, false));
      if (!everyState) {
        problem.measure(sensor);
      }
      if (integral) {
        problem.track(new Output("z", c.rowRange(0, 1), sensor.d().rowRange(0, 1))).integral();
      }
      List<Complex> poles = problem.build().solve().poles();

      assertThat(Stream.concat(seen.stream(), own.stream()))
          .as("trial %d: %s", trial, poles)
          .allMatch(pole -> poles.stream().anyMatch(found -> found.subtract(pole).abs() < 1e-4));
    }
  }

  @Test
  void aFullObserverUsesEachReadingAtOnce() {
    Plant plant = Plant.discrete(Matrix.row(0.8), Matrix.row(1)).sampleTime(0.1).build();
    ObserverGoal observer =
        new ObserverGoal.Poles(List.of(Complex.ofCartesian(10 * Math.log(0.2), 0)), true);
    Design design = Problem.of(plant, new Goal.Deadbeat()).observer(observer).build().solve();

    // The error's pole is (1 - M) 0.8, and K is 0.8.
    assertThat(design.controller().orElseThrow().d().get(0, 0))
        .isCloseTo(-0.8 * 0.75, within(1e-12));
    assertThat(design.steps()).isEmpty();
  }

  @Test
  void polesAtZeroAreTheDeadbeatObserver() {
    Plant plant = TestPlants.kucera();
    Problem.Builder problem =
        Problem.of(plant, new Goal.Deadbeat()).measure(Output.of("y", plant, Matrix.row(1, 0, 1)));

    assertThat(
            problem
                .observer(new ObserverGoal.Poles(Collections.nCopies(3, Complex.ZERO), false))
                .build()
                .solve()
                .steps())
        .hasValue(4);
  }

  @Test
  void detectableIsEnoughUnlessTheWholeStateMustRest() {
    Random random = new Random(3);
    for (int trial = 0; trial < 12; trial++) {
      Plant dual = TestPlants.structured(random, List.of(2), Matrix.row(0.5));
      Plant plant = TestPlants.of(dual.a().transpose(), TestPlants.gaussian(random, 3, 1));
      Output y = Output.of("y", plant, dual.b().transpose());
      List<Complex> withHidden = List.of(Complex.ofCartesian(0.1, 0), Complex.ofCartesian(0.5, 0));
      for (ObserverGoal observer :
          List.of(
              Observer.REDUCED,
              Observer.FULL,
              ObserverGoal.Kalman.untuned(),
              new ObserverGoal.Poles(withHidden, false),
              new ObserverGoal.Poles(spread(2, 0.1), false),
              new ObserverGoal.Poles(spread(1, 0.1), false))) {
        Design design = lq(plant).measure(y).observer(observer).build().solve();

        assertThat(design.poles()).anyMatch(pole -> pole.subtract(0.5).abs() < 1e-6);
      }
      Design output = Problem.of(plant, new Goal.OutputDeadbeat(y, 1)).measure(y).build().solve();
      int steps = output.steps().orElseThrow();

      assertThat(
              new SignalBench(output, plant)
                  .from(TestPlants.gaussian(random, 3, 1))
                  .largestError(y, steps, steps + 5))
          .isLessThan(1e-8);
      Designs.refusal(Problem.of(plant, new Goal.Deadbeat()).measure(y), "not-constructible");
    }
  }

  @Test
  void anOutputThatShowsAHiddenModeHasNoStepCount() {
    Plant plant = TestPlants.of(Matrix.diagonal(1.1, 0.5), Matrix.column(1, 1));
    Output held = Output.of("z", plant, Matrix.row(1, 1));
    Problem.Builder problem =
        Problem.of(plant, new Goal.OutputDeadbeat(held, 1))
            .measure(Output.of("y", plant, Matrix.row(1, 0)));
    Design design = problem.build().solve();

    assertThat(design.steps()).isEmpty();
    assertThat(Designs.codes(design)).contains("not-at-rest");
    Designs.refusal(problem.require(new Requirement(Requirement.Kind.STEPS, 9)), "requirement");
  }

  @Test
  void theChosenNoiseGivesACalmLoopAndCanBeWrittenBack() {
    Output angle = Output.of("angle", PITCH, Matrix.row(0, 0, 1));
    Problem.Builder problem =
        Problem.of(PITCH, new Goal.Lq(Weighting.of("W", Matrix.diagonal(0, 0, 50), Matrix.row(1))))
            .measure(angle)
            .track(angle)
            .integral();
    Design chosen = problem.observer(ObserverGoal.Kalman.untuned()).build().solve();
    List<Matrix> parts =
        ((Detail.Group) chosen.detail("noise").orElseThrow())
            .value().stream().map(part -> ((Detail.Grid) part).value()).toList();
    Noise noise = new Noise("N", angle, parts.get(0), parts.get(1), Optional.of(parts.get(2)));

    assertThat(chosen.margins().orElseThrow().sensitivity().value()).isLessThan(2);
    assertThat(chosen.margins().orElseThrow().noiseGain()).isLessThan(100);
    assertThat(
            Designs.grid(
                problem.observer(ObserverGoal.Kalman.of(noise)).build().solve(), "observerGain"))
        .isEqualTo(Designs.grid(chosen, "observerGain"));
  }

  @Test
  void whatMakesNoObserverIsRefused() {
    Plant plant = TestPlants.of(Matrix.diagonal(1, 0.5), Matrix.column(1, 1));
    Output y = Output.of("y", plant, Matrix.row(1, 1));
    Output first = Output.of("first", plant, Matrix.row(1, 0));
    Output second = Output.of("second", plant, Matrix.row(0, 1));
    Matrix one = Matrix.row(1);

    assertRefused(
        lq(plant).measure(y).observer(kalman(y, Matrix.diagonal(0, 1), one)),
        "no-lq-solution",
        "state 'x1'");
    assertRefused(
        lq(plant).measure(y).observer(kalman(y, one, one.negate())), "invalid", "no covariance");
    assertRefused(
        lq(plant).measure(y).observer(kalman(y, Matrix.identity(3), one)), "dimension", "3x3");
    assertRefused(lq(plant).measure(y).observer(kalman(first, one, one)), "invalid", "'first'");
    assertRefused(
        lq(plant).measure(y).track(y).integral().observer(kalman(y, one, one)), "incomplete", "Qd");
    assertRefused(
        lq(plant).measure(second).observer(kalman(second, one, one)), "not-constructible", "z = 1");
    assertRefused(
        lq(plant).measure(second).track(second).integral(), "not-constructible", "state 'x1'");
    assertRefused(
        lq(plant).measure(y).observer(new ObserverGoal.Poles(spread(3, 0.1), false)),
        "not-assignable",
        "2 states");
    assertRefused(
        lq(plant).measure(first).observer(new ObserverGoal.Poles(spread(2, 0.1), false)),
        "not-assignable",
        "no place");
    assertRefused(
        lq(plant).measure(y).observer(new ObserverGoal.Poles(spread(2, -3), false)),
        "unstable",
        "unit circle");
    assertRefused(
        Problem.of(plant, new Goal.Deadbeat())
            .measure(y)
            .observer(kalman(y, one, one))
            .require(new Requirement(Requirement.Kind.STEPS, 9)),
        "unsupported",
        "observer kalman");
  }

  private static List<Complex> spread(int count, double first) {
    return IntStream.range(0, count)
        .mapToObj(i -> Complex.ofCartesian(first + 0.13 * i, 0))
        .toList();
  }

  private static ObserverGoal kalman(Output sensor, Matrix q, Matrix r) {
    return ObserverGoal.Kalman.of(Noise.of("N", sensor, q, r));
  }

  private static Problem.Builder lq(Plant plant) {
    return Problem.of(
        plant,
        new Goal.Lq(
            Weighting.of(
                "W", Matrix.identity(plant.ownOrder()), Matrix.identity(plant.inputCount()))));
  }

  private static void assertRefused(Problem.Builder problem, String code, String words) {
    assertThat(Designs.refusal(problem, code).message()).contains(words);
  }
}
