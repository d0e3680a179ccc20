package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ObserverTest {
  private static final Matrix NO_REFERENCE = Matrix.zeros(0, 1);

  @ParameterizedTest
  @CsvSource({"REDUCED, 2, 4", "FULL, 3, 5", "POLYNOMIAL, 1, 4"})
  void kucerasExampleHasHisOrdersAndSteps(Observer observer, int order, int steps) {
    Plant plant = TestPlants.kucera();
    Design design = design(plant, Output.of("y", plant, Matrix.row(1, 0, 1)), observer);

    assertThat(design.controller().orElseThrow().order()).isEqualTo(order);
    assertThat(design.steps()).hasValue(steps);
    assertRestsFromAnyState(design, new Random(1));
  }

  @Test
  void theReducedObserverHasKucerasGain() {
    Plant plant = TestPlants.kucera();
    Design design = design(plant, Output.of("y", plant, Matrix.row(1, 0, 1)), Observer.REDUCED);

    assertThat(observerGain(design)).isEqualTo(Matrix.column(3, -1));
  }

  @Test
  void theFullObserversGainIsTheExactOneRounded() {
    Random random = new Random(2);
    Plant dual = TestPlants.dense(random, 12, 2);
    Plant plant = TestPlants.of(dual.a().transpose(), TestPlants.gaussian(random, 12, 4));
    Design design = design(plant, Output.of("y", plant, dual.b().transpose()), Observer.FULL);
    Exactly exact = Exactly.ackermann(dual);

    assertThat(Exactly.of(observerGain(design).transpose()).minus(exact).norm() / exact.norm())
        .isLessThan(1.2e-16);
  }

  @Test
  void theReducedObserversGainIsTheExactOneRounded() {
    Random random = new Random(3);
    Matrix a = TestPlants.dense(random, 9, 1).a();
    Plant plant = TestPlants.of(a, TestPlants.gaussian(random, 9, 3));
    Matrix c = Matrix.identity(9).rowRange(0, 1);
    Design design = design(plant, Output.of("y", plant, c), Observer.REDUCED);
    Exactly exact =
        Exactly.ackermann(
            TestPlants.of(a.block(1, 9, 1, 9).transpose(), a.block(0, 1, 1, 9).transpose()));

    assertThat(Exactly.of(observerGain(design).transpose()).minus(exact).norm() / exact.norm())
        .isLessThan(1.2e-16);
  }

  @ParameterizedTest
  @EnumSource(Observer.class)
  void theWholeLoopRestsWithDelaysDependentOutputsAndFeedthrough(Observer observer) {
    Random random = new Random(4);
    for (int trial = 0; trial < 36; trial++) {
      int n = 2 + random.nextInt(3);
      int m = 1 + random.nextInt(2);
      Plant dense = TestPlants.dense(random, n, m);
      Plant plant = Plant.discrete(dense.a(), dense.b()).delay(trial % 3).build();
      Matrix c = TestPlants.gaussian(random, 1 + random.nextInt(2), n);
      c = trial % 4 == 0 ? c.above(c.rowRange(0, 1).times(2)) : c;
      boolean passes = trial % 2 == 0;
      Matrix d = Matrix.generate(c.rows(), m, (i, j) -> passes && i == 0 ? 0.5 : 0);

      assertRestsFromAnyState(design(plant, new Output("y", c, d), observer), random);
    }
  }

  @ParameterizedTest
  @EnumSource(Observer.class)
  void constructibleIsEnough(Observer observer) {
    Random random = new Random(5);
    for (int trial = 0; trial < 20; trial++) {
      Plant dual = TestPlants.structured(random, List.of(2, 1), TestPlants.chain(1 + trial % 3));
      Plant plant = TestPlants.of(dual.a().transpose(), Matrix.identity(dual.order()));

      assertRestsFromAnyState(
          design(plant, Output.of("y", plant, dual.b().transpose()), observer), random);
    }
  }

  @Test
  void unitsDoNotChangeAnObserversSteps() {
    Random random = new Random(6);
    for (int trial = 0; trial < 30; trial++) {
      List<Integer> indices = TestPlants.indices(random);
      Plant tidy = TestPlants.structured(random, indices, Matrix.zeros(0, 0));
      double[] units =
          random.ints(tidy.order(), -9, 10).mapToDouble(k -> Math.pow(10, k)).toArray();
      Plant dual =
          TestPlants.inUnits(
              tidy,
              units,
              random.ints(indices.size(), -9, 10).mapToDouble(k -> Math.pow(10, k)).toArray());
      Plant plant = TestPlants.of(dual.a().transpose(), Matrix.identity(dual.order()));

      Design design = design(plant, Output.of("y", plant, dual.b().transpose()), Observer.REDUCED);
      double[] start = Arrays.stream(units).map(unit -> 1 / unit).toArray();
      Matrix states = Simulation.of(design).from(start).run(indices.get(0), 1).states();

      assertThat(design.steps()).as("trial %d", trial).hasValue(indices.get(0));
      for (int i = 0; i < units.length; i++) {
        assertThat(states.get(indices.get(0), i) * units[i]).isCloseTo(0, within(1e-8));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Observer.class)
  void anUnseenModeIsNamed(Observer observer) {
    Plant plant = TestPlants.kucera();

    assertThatThrownBy(() -> design(plant, Output.of("y", plant, Matrix.row(1, 0, 0)), observer))
        .hasMessage("'y' does not show the mode at z = 1, mostly state 'x3'")
        .isInstanceOfSatisfying(
            DesignException.class, e -> assertThat(e.code()).isEqualTo("not-constructible"));
  }

  private static void assertRestsFromAnyState(Design design, Random random) {
    Bench bench = new Bench(design, design.plant());
    Output measured = design.problem().measured().orElseThrow();
    Controller controller = design.controller().orElseThrow();
    bench.start(
        TestPlants.gaussian(random, design.plant().order(), 1),
        TestPlants.gaussian(random, controller.order(), 1));
    double peak = 1;
    for (int k = 0; k < design.steps().orElseThrow(); k++) {
      peak = Math.max(peak, bench.whole().norm());
      bench.step(NO_REFERENCE, measured);
    }

    assertThat(bench.whole().norm()).isLessThan(1e-7 * peak);
    if (design.plant().delay() == 0) {
      assertThat(controller.d().times(measured.d()).maxAbs()).isZero();
    }
  }

  private static Matrix observerGain(Design design) {
    return ((Detail.Grid) design.detail("observerGain").orElseThrow()).value();
  }

  private static Design design(Plant plant, Output measured, Observer observer) {
    return Problem.of(plant, new Goal.Deadbeat())
        .measure(measured)
        .observer(observer)
        .build()
        .solve();
  }
}
