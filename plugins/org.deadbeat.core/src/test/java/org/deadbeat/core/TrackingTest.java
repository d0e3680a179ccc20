package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.TestPlants.INDUCTANCE;
import static org.deadbeat.core.TestPlants.RESISTANCE;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class TrackingTest {
  @ParameterizedTest
  @CsvSource({"0, 1", "1, 2", "0.5, 2", "2.25, 4"})
  void theWindingIsAtItsReferenceAfterTheStatedSteps(double delay, int steps) {
    Plant plant = TestPlants.winding(RESISTANCE, INDUCTANCE).delay(delay).build();
    Output current = Output.of("i", plant, Matrix.row(1));
    Design design = Problem.of(plant, new Goal.Deadbeat()).track(current).build().solve();
    Bench bench = new Bench(design, plant);

    assertThat(design.steps()).hasValue(steps);
    assertThat(design.certificate().orElseThrow().residual().orElseThrow()).isLessThan(1e-13);
    assertThat(bench.after(steps, Matrix.row(2), current).get(0, 0)).isCloseTo(2, within(1e-12));
    assertThat(bench.after(7, Matrix.row(2), current).get(0, 0)).isCloseTo(2, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(Observer.class)
  void nothingWindsUpAgainstTheLimits(Observer observer) {
    Plant plant = TestPlants.winding(RESISTANCE, INDUCTANCE).delay(1).limits(0, -30, 30).build();
    Output current = Output.of("i", plant, Matrix.row(1));
    Problem.Builder problem = Problem.of(plant, new Goal.Deadbeat()).track(current).integral();
    Bench bench = new Bench(problem.measure(current).observer(observer).build().solve(), plant);

    for (int k = 0; k < 40; k++) {
      assertThat(bench.step(Matrix.row(20), current).get(0, 0)).isLessThan(20.4);
    }
    assertThat(bench.step(Matrix.row(20), current).get(0, 0)).isCloseTo(20, within(1e-9));
  }

  /**
   * Every goal, with delays, several inputs, each kind of measurement, limits and a wrong model.
   */
  @Test
  void theFeaturesWorkTogetherOnRandomPlants() {
    Random random = new Random(1);
    for (int trial = 0; trial < 140; trial++) {
      int n = 2 + random.nextInt(2);
      int m = 1 + random.nextInt(2);
      Matrix a = TestPlants.gaussian(random, n, n).minus(Matrix.identity(n).times(3));
      Matrix b = TestPlants.gaussian(random, n, m);
      double delay = new double[] {0, 1, 0.5, 1.25}[random.nextInt(4)];
      Plant plant = Plant.continuous(a, b, 0.5).delay(delay).build();
      Matrix c = TestPlants.gaussian(random, 2, n);
      Output tracked = Output.of("y", plant, c.rowRange(0, 1 + random.nextInt(m)));
      Goal goal = goal(trial, plant, tracked);
      Problem.Builder problem = Problem.of(plant, goal).track(tracked);
      int sensing = random.nextInt(goal instanceof Goal.Deadbeat ? 4 : 3);
      if (sensing > 0) {
        problem.measure(Output.of("m", plant, c)).observer(Observer.values()[sensing - 1]);
      }
      boolean integral = random.nextBoolean();
      Design design = (integral ? problem.integral() : problem).build().solve();
      Matrix reference = TestPlants.gaussian(random, tracked.size(), 1);

      int steps = design.steps().orElse(400);
      assertThat(new Bench(design, plant).after(steps, reference, tracked).minus(reference).norm())
          .as("trial %d", trial)
          .isLessThan(1e-7);
      if (integral) {
        Bench bench =
            new Bench(design, Plant.continuous(a, b.times(1 + 1e-6), 0.5).delay(delay).build());
        bench.disturb(TestPlants.gaussian(random, n, 1));
        assertThat(bench.after(400, reference, tracked).minus(reference).norm())
            .as("trial %d, disturbed", trial)
            .isLessThan(1e-7);
      }
      if (sensing < 3 && design.steps().isPresent()) {
        assertRecoversFromClamping(design, a, b, reference, tracked);
      }
    }
  }

  @Test
  void aWrongModelLeavesNoSteadyErrorUnderIntegralAction() {
    Plant plant = TestPlants.winding(RESISTANCE, INDUCTANCE).delay(1).build();
    Plant real = TestPlants.winding(1.5 * RESISTANCE, 1.1 * INDUCTANCE).delay(1).build();
    Output current = Output.of("i", plant, Matrix.row(1));
    Problem.Builder problem = Problem.of(plant, new Goal.Deadbeat()).track(current);

    assertThat(
            new Bench(problem.build().solve(), real).after(200, Matrix.row(2), current).get(0, 0))
        .isLessThan(1.99);
    assertThat(
            new Bench(problem.integral().build().solve(), real)
                .after(200, Matrix.row(2), current)
                .get(0, 0))
        .isCloseTo(2, within(1e-10));
  }

  @Test
  void spareInputsShareTheLoad() {
    Plant plant = TestPlants.of(Matrix.row(0.5), Matrix.row(1, 3));
    Output output = Output.of("y", plant, Matrix.row(1));
    Controller controller =
        Problem.of(plant, new Goal.Deadbeat()).track(output).build().solve().controller().get();

    // At rest x = r = 1 needs u1 + 3 u2 = 1/2, and the least such u is (1, 3) / 20.
    assertThat(controller.d().plus(controller.dr()).minus(Matrix.column(0.05, 0.15)).norm())
        .isLessThan(1e-15);
  }

  @Test
  void whatCannotBeTrackedIsRefused() {
    Plant plant = TestPlants.of(Matrix.ofRowMajor(2, 2, 1, 0.1, 0, 1), Matrix.column(0.005, 0.1));
    Output position = Output.of("position", plant, Matrix.row(1, 0));
    Output speed = Output.of("speed", plant, Matrix.row(0, 1));
    Output mixed = Output.of("mixed", plant, Matrix.row(1, 1));

    assertNotTrackable(deadbeat(plant).track(speed), "zero at z = 1");
    assertNotTrackable(deadbeat(plant).track(Output.of("x", plant, Matrix.identity(2))), "1 input");
    assertNotTrackable(
        deadbeat(plant).measure(position).track(mixed).integral(), "not part of the measurement");
  }

  /** An observer that sees the applied command stays exact, so no extra steps follow clamping. */
  private static void assertRecoversFromClamping(
      Design design, Matrix a, Matrix b, Matrix reference, Output tracked) {
    Plant plant = design.plant();
    Plant.Builder limited = Plant.continuous(a, b, 0.5).delay(plant.delay());
    for (int input = 0; input < plant.inputCount(); input++) {
      limited.limits(input, -1e-3, 1e-3);
    }
    Bench clamped = new Bench(design, limited.build());
    clamped.after(10, reference, tracked);
    Matrix state = clamped.whole();
    Bench free = new Bench(design, plant);
    free.start(state.rowRange(0, plant.order()), state.rowRange(plant.order(), state.rows()));
    long steps =
        design
            .detail("feedbackSteps")
            .map(detail -> ((Detail.Count) detail).value())
            .orElse((long) design.steps().orElseThrow());

    assertThat(free.after((int) steps, reference, tracked).minus(reference).norm())
        .isLessThan(1e-7);
  }

  private static Goal goal(int trial, Plant plant, Output tracked) {
    Weighting weighting =
        Weighting.of("w", Matrix.identity(plant.order()), Matrix.identity(plant.inputCount()));
    List<Complex> poles = Collections.nCopies(plant.order(), Complex.ofCartesian(0.25, 0));
    return switch (trial % 7) {
      case 0 -> new Goal.RobustDeadbeat();
      case 1 -> new Goal.Lq(weighting);
      case 2 -> new Goal.Poles(poles, false);
      case 3 -> new Goal.OutputDeadbeat(tracked, 0.9);
      default -> new Goal.Deadbeat();
    };
  }

  private static Problem.Builder deadbeat(Plant plant) {
    return Problem.of(plant, new Goal.Deadbeat());
  }

  private static void assertNotTrackable(Problem.Builder problem, String reason) {
    DesignException failure = catchThrowableOfType(DesignException.class, problem.build()::solve);

    assertThat(failure.code()).isEqualTo("not-trackable");
    assertThat(failure).hasMessageContaining(reason);
  }
}
