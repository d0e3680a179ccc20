package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.codes;
import static org.deadbeat.core.Designs.gain;
import static org.deadbeat.core.Designs.grid;
import static org.deadbeat.core.Designs.loop;
import static org.deadbeat.core.Designs.refusal;
import static org.deadbeat.core.Designs.roots;
import static org.deadbeat.core.Designs.solve;
import static org.deadbeat.core.TestPlants.gaussian;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OutputDeadbeatTest {
  private final Random random = new Random(7);

  /** A plant with one input and one output, whose zeros are known. */
  private record Siso(Matrix a, Matrix b, Matrix c) {}

  @Test
  void oneOutputTakesItsRelativeDegreePlusTheZerosThatAreKept() {
    assertSettles(1, 0, 0.5, -0.2, 0.1);
    assertSettles(1, 1, 0.5, -0.2, 2);
    assertSettles(0.3, 2, 0.5, -0.2, 2);
    assertSettles(1, 1, 1 - 1e-7, 1.001, 0.2);
    assertSettles(0.1, 0, 0, 0, 0);
  }

  @Test
  void zerosOnTheCircleAreKeptHoweverRoundingScattersThem() {
    assertSettles(1, 2, 1, -1, 0.5);
    assertSettles(1, 2, 1, 1, 0.5);
    assertSettles(1, 3, -1, -1, -1);
    assertSettles(0.5, 2, 0.5, 0.5, 0.2);
  }

  @Test
  void aNearlyInfiniteZeroDoesNotSwampTheOthers() {
    assertSettles(1, 2, 1e9, 2, 0.5);
    assertSettles(1, 2, 3e4, -3e4, 0.5);
  }

  @Test
  void slowZerosAtAHighSampleRateKeepTheirDigits() {
    double period = 1e-4;
    Siso siso = companion(5, 1.5, -0.7, -1.2, -2);
    Plant plant = Plant.continuous(siso.a(), siso.b(), period).build();
    Design design = solve(plant, goal(plant, siso.c(), 1));
    assertThat(design.steps()).hasValue(2);
    assertThat(Math.log(roots(design, "keptZeros").get(0).real()) / period)
        .isCloseTo(1.5, within(1e-3));
    assertThat(residual(design, siso.c())).isLessThan(1e-8);
  }

  @Test
  void aSpareInputSettlesInOneStepInsideAnyRadius() {
    for (double radius : new double[] {1, 0.5, 0.05}) {
      Plant plant = TestPlants.dense(random, 6, 3);
      Matrix c = gaussian(random, 2, 6);
      Design design = solve(plant, goal(plant, c, radius));
      assertThat(design.steps()).hasValue(1);
      assertThat(residual(design, c)).isLessThan(1e-11);
      assertThat(design.poles().get(0).abs()).isLessThan(radius);
      assertThat(roots(design, "cancelledZeros")).isEmpty();
      // The preliminary feedback alone keeps an output that is zero at zero.
      Matrix preliminary = plant.a().minus(plant.b().times(grid(design, "preliminaryFeedback")));
      assertThat(c.times(preliminary).times(loop(design)).norm()).isLessThan(1e-10);
    }
  }

  @Test
  void anOutputWithNothingToHideGetsTheStateDeadbeatGain() {
    Plant plant = TestPlants.dense(random, 5, 2);
    Design design = solve(plant, goal(plant, gaussian(random, 3, 5), 1));
    assertThat(design.steps()).hasValue(3);
    assertThat(design.gain()).contains(gain(plant, new Goal.Deadbeat()));
  }

  @Test
  void unitsRepeatedRowsAndRepeatedInputsChangeNoStep() {
    for (int trial = 0; trial < 10; trial++) {
      Plant plant = TestPlants.dense(random, 6, 2);
      Matrix c = gaussian(random, 2, 6);
      int steps = solve(plant, goal(plant, c, 0.7)).steps().orElseThrow();
      double[] states = Designs.wildUnits(random, 6);
      Plant wide = TestPlants.of(plant.a(), plant.b().beside(plant.b().columnRange(0, 1)));
      Plant wild = TestPlants.inUnits(wide, states, Designs.wildUnits(random, 3));
      Matrix rows = Matrix.generate(3, 6, (i, j) -> c.get(i % 2, j) / states[j] * Math.pow(1e7, i));
      assertThat(solve(wild, goal(wild, rows, 0.7)).steps()).hasValue(steps);
      Plant late = Plant.discrete(plant.a(), plant.b()).delay(2).build();
      assertThat(solve(late, goal(late, c, 0.7)).steps()).hasValue(steps + 2);
    }
  }

  @Test
  void feedthroughSavesTheFirstStep() {
    // y = x + u has the zero a - 1.
    Output output = new Output("Y", Matrix.row(1), Matrix.row(1));
    Goal goal = new Goal.OutputDeadbeat(output, 1);
    Design cancelling = solve(TestPlants.of(Matrix.row(1.5), Matrix.row(1)), goal);
    assertThat(cancelling.steps()).hasValue(0);
    assertClose(cancelling.gain().orElseThrow(), Matrix.row(1), 1e-15);
    assertClose(grid(cancelling, "preliminaryFeedback"), Matrix.row(1), 1e-15);
    Design keeping = solve(TestPlants.of(Matrix.row(3), Matrix.row(1)), goal);
    assertThat(keeping.steps()).hasValue(1);
    assertClose(keeping.gain().orElseThrow(), Matrix.row(3), 1e-15);
  }

  @Test
  void anUnreachableModeMustBeHiddenOrDie() {
    Plant plant =
        Plant.discrete(Matrix.ofRowMajor(2, 2, 2, 1, 0, 0.8), Matrix.column(1, 0))
            .states(List.of("level", "inflow"))
            .build();
    assertClose(gain(plant, goal(plant, Matrix.row(1, 1), 1)), Matrix.row(2, 1.8), 1e-14);
    assertThat(refusal(plant, goal(plant, Matrix.row(0, 1), 1), "no-output-deadbeat").message())
        .contains("z = 0.8, mostly state 'inflow'", "hide it from 'Y'");
    assertThat(refusal(plant, goal(plant, Matrix.row(1, 0), 0.5), "no-output-deadbeat").message())
        .contains("z = 0.8", "radius 0.5");
    Plant dying = TestPlants.structured(random, List.of(1), TestPlants.chain(3));
    assertThat(solve(dying, goal(dying, Matrix.identity(4), 1)).steps()).hasValue(3);
    Plant growing = TestPlants.structured(random, List.of(1), Matrix.row(2));
    refusal(growing, goal(growing, Matrix.row(1, 0), 1), "not-stabilizable");
  }

  @Test
  void aCancelledZeroNearMinusOneEarnsAWarningWhoseRemedyWorks() {
    Plant servo =
        Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, 0, -1), Matrix.column(0, 1), 0.1).build();
    Design ringing = solve(servo, goal(servo, Matrix.row(1, 0), 1));
    assertThat(ringing.steps()).hasValue(1);
    assertThat(codes(ringing)).containsExactly("ringing");
    assertThat(ringing.findings().get(0).message()).contains("z = -0.9672");
    assertThat(ringing.findings().get(0).remedy()).contains("within 0.9");
    Design calm = solve(servo, goal(servo, Matrix.row(1, 0), 0.9));
    assertThat(calm.steps()).hasValue(2);
    assertThat(codes(calm)).isEmpty();
    Plant unseen = TestPlants.of(Matrix.diagonal(2, -0.9), Matrix.column(1, 1));
    assertThat(codes(solve(unseen, goal(unseen, Matrix.row(1, 0), 1)))).isEmpty();
  }

  @Test
  void theRadiusMustLieBetweenZeroAndOne() {
    Plant plant = TestPlants.kucera();
    refusal(plant, goal(plant, Matrix.row(1, 0, 0), 1.5), "unstable");
    refusal(plant, goal(plant, Matrix.row(1, 0, 0), 0), "invalid");
  }

  /** For five states and these three zeros, in coordinates that round every entry. */
  private void assertSettles(double radius, int kept, double... zeros) {
    Siso siso = companion(5, zeros);
    Matrix v = gaussian(random, 5, 1);
    Matrix turn = Matrix.identity(5).minus(v.times(v.transpose()).times(2 / (v.norm() * v.norm())));
    Plant plant = TestPlants.of(turn.times(siso.a()).times(turn), turn.times(siso.b()));
    Matrix c = siso.c().times(turn).times(1 / siso.c().norm());
    Design design = solve(plant, goal(plant, c, radius));
    assertThat(design.steps()).hasValue(2 + kept);
    assertThat(roots(design, "keptZeros")).hasSize(kept);
    assertThat(roots(design, "cancelledZeros")).hasSize(3 - kept);
    for (double zero : zeros) {
      if (Math.abs(zero) < radius) {
        assertThat(roots(design, "cancelledZeros")).anyMatch(z -> z.subtract(zero).abs() < 1e-10);
      }
    }
    assertThat(residual(design, c)).isLessThan(1e-12);
  }

  private Siso companion(int order, double... zeros) {
    Polynomial numerator = Designs.withRoots(zeros);
    Matrix b = Matrix.identity(order).columnRange(order - 1, order);
    return new Siso(
        TestPlants.chain(order).transpose().plus(b.times(gaussian(random, 1, order)).times(0.5)),
        b,
        Matrix.generate(1, order, (i, j) -> numerator.coefficient(j)));
  }

  private static double residual(Design design, Matrix c) {
    Exactly loop = Exactly.loop(design.plant(), design.gain().orElseThrow());
    return Exactly.of(c).times(loop.power(design.steps().orElseThrow())).norm();
  }

  private static Goal goal(Plant plant, Matrix c, double radius) {
    return new Goal.OutputDeadbeat(Output.of("Y", plant, c), radius);
  }
}
