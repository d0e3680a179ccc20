package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LoopStepsTest {
  /** Small whole numbers leave no doubt about which power of the loop is the first to vanish. */
  @Test
  void theStepsAreThoseOfTheLoopAndTheQuickerObserverIsNamed() {
    Random random = new Random(1);
    int belowTheSum = 0;
    int noted = 0;
    for (int trial = 0; trial < 250; trial++) {
      int n = 2 + random.nextInt(3);
      Plant plant = TestPlants.of(small(random, n, n), small(random, n, 1 + random.nextInt(2)));
      Output y = Output.of("y", plant, small(random, 1 + random.nextInt(2), n));
      Optional<Design> reduced = solve(plant, y, Observer.REDUCED);
      Optional<Design> polynomial = solve(plant, y, Observer.POLYNOMIAL);
      if (reduced.isEmpty() || polynomial.isEmpty()) {
        continue;
      }
      for (Design design :
          List.of(reduced.get(), polynomial.get(), solve(plant, y, Observer.FULL).orElseThrow())) {
        assertThat(design.steps())
            .as("trial %d, %s", trial, design.problem().observer())
            .hasValue(firstVanishingPower(design));
      }
      int steps = reduced.get().steps().orElseThrow();
      int other = polynomial.get().steps().orElseThrow();
      assertThat(Designs.codes(reduced.get()).contains("quicker-observer"))
          .isEqualTo(other < steps);
      assertThat(Designs.codes(polynomial.get()).contains("quicker-observer"))
          .isEqualTo(steps < other);
      belowTheSum +=
          steps < count(reduced.get(), "observerSteps") + count(reduced.get(), "feedbackSteps")
              ? 1
              : 0;
      noted += steps == other ? 0 : 1;
    }

    assertThat(belowTheSum).isPositive();
    assertThat(noted).isPositive();
  }

  /** The state that is not read moves itself by this much, so it takes a step to be known. */
  @ParameterizedTest
  @CsvSource({"0, 0, 1", "1e-3, 1e-3, 2", "1e-12, 1e-12, 2", "0, 1e-20, 2"})
  void aSmallCouplingKeepsItsStep(double own, double shown, int steps) {
    Plant plant = TestPlants.of(Matrix.ofRowMajor(2, 2, own, 1, shown, 1), Matrix.identity(2));
    Output y = Output.of("y", plant, Matrix.row(0, 1));

    assertThat(solve(plant, y, Observer.REDUCED).orElseThrow().steps()).hasValue(steps);
  }

  private static int firstVanishingPower(Design design) {
    Plant plant = design.plant();
    Controller controller = design.controller().orElseThrow();
    Matrix c = design.problem().measured().orElseThrow().c();
    Matrix loop =
        plant
            .a()
            .plus(plant.b().times(controller.d()).times(c))
            .beside(plant.b().times(controller.c()))
            .above(controller.b().times(c).beside(controller.a()));
    int steps = 1;
    for (Matrix power = loop; power.maxAbs() > 1e-4; power = power.times(loop)) {
      steps++;
    }
    return steps;
  }

  private static long count(Design design, String key) {
    return ((Detail.Count) design.detail(key).orElseThrow()).value();
  }

  private static Optional<Design> solve(Plant plant, Output y, Observer observer) {
    try {
      return Optional.of(
          Problem.of(plant, new Goal.Deadbeat()).measure(y).observer(observer).build().solve());
    } catch (DesignException refusal) {
      assertThat(refusal.code())
          .as(refusal.getMessage())
          .isIn("not-controllable", "not-constructible");
      return Optional.empty();
    }
  }

  private static Matrix small(Random random, int rows, int columns) {
    return Matrix.generate(
        rows, columns, (i, j) -> random.nextBoolean() ? 0 : random.nextInt(5) - 2);
  }
}
