package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeadbeatTest {
  private static final Matrix NOTHING = Matrix.zeros(0, 0);

  @Test
  void kucerasExampleGetsItsLeastGainAndLeavesNothing() {
    Design design = deadbeat(TestPlants.kucera());

    assertThat(gain(design)).isEqualTo(Matrix.ofRowMajor(2, 3, 1, 2, 0, 0, 0, 1));
    assertThat(design.steps()).hasValue(2);
    assertThat(design.reachabilityIndices()).containsExactly(2, 1);
    assertThat(design.certificate().orElseThrow().residual()).hasValue(0);
    assertThat(design.findings()).isEmpty();
  }

  @Test
  void sugimotosGainIsTheNearestDoubles() {
    assertThat(gain(deadbeat(TestPlants.sugimoto(4))))
        .isEqualTo(Matrix.row(64.0 / 21, -4.0 / 3, 1.0 / 6, -1.0 / 168));
  }

  @Test
  void sixteenStatesLeaveLessThanSugimotoReports() {
    Plant plant = TestPlants.sugimoto(16);

    assertThat(Exactly.loop(plant, gain(deadbeat(plant))).power(16).norm()).isLessThan(9.2e-28);
  }

  @Test
  void lamsExampleReachesHisOptimum() {
    Plant plant = TestPlants.lam();
    Matrix gain = gain(robust(plant));

    assertThat(gain)
        .isEqualTo(Matrix.ofRowMajor(3, 5, 0, 0, 1, -1, 1, 1, 1, 0, 1, 0, 0, .5, 0, .5, .5));
    assertThat(Exactly.loop(plant, gain).norm()).isCloseTo(Math.sqrt(6.5), within(1e-15));
  }

  @Test
  void thePapersFamiliesHaveOneAndFourParameters() {
    assertThat(GainFamily.of(TestPlants.kucera()).dimension()).isEqualTo(1);
    assertThat(GainFamily.of(TestPlants.lam()).dimension()).isEqualTo(4);
    assertThat(((Detail.Count) robust(TestPlants.lam()).detail("familyDimension").get()).value())
        .isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({"8, 1", "12, 2", "20, 1", "24, 4", "64, 16"})
  void aUniqueGainIsTheExactOneRounded(int states, int inputs) {
    Plant plant = TestPlants.dense(new Random(states), states, inputs);
    Exactly exact = Exactly.ackermann(plant);

    for (Design design : List.of(deadbeat(plant), robust(plant))) {
      assertThat(Exactly.of(gain(design)).minus(exact).norm() / exact.norm()).isLessThan(1.2e-16);
    }
  }

  @Test
  void precisionRisesWherePairsOfDoublesAreNotEnough() {
    Plant plant = TestPlants.sugimoto(36);
    Exactly exact = Exactly.ackermann(plant);

    assertThat(Exactly.of(gain(deadbeat(plant))).minus(exact).norm() / exact.norm())
        .isLessThan(1.2e-16);
  }

  /** The kernel of M^k is as large as the set of states that any input can zero in k steps. */
  @Test
  void everyStateSettlesInItsFewestStepsAndTheGainIsLeast() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      List<Integer> indices = TestPlants.indices(random);
      int dying = trial % 3 == 0 ? 1 + random.nextInt(4) : 0;
      Plant plant = TestPlants.structured(random, indices, TestPlants.chain(dying));
      if (trial % 5 == 0) {
        plant = TestPlants.of(plant.a(), plant.b().beside(plant.b().columnRange(0, 1).times(2)));
      }
      boolean robust = trial % 2 == 1;
      Design design = robust ? robust(plant) : deadbeat(plant);
      Matrix loop = plant.a().minus(plant.b().times(gain(design)));

      assertThat(design.reachabilityIndices()).isEqualTo(indices);
      assertThat(design.steps()).hasValue(Math.max(indices.get(0), dying));
      assertFastest(loop, indices, dying);
      GainFamily family = GainFamily.of(plant);
      for (int k = 0; k < family.dimension(); k++) {
        Matrix direction = family.direction(k);
        Matrix effect = plant.b().times(direction);
        assertFastest(loop.minus(effect), indices, dying);
        assertThat(robust ? dot(loop, effect) : dot(gain(design), direction))
            .isCloseTo(0, within(1e-10));
      }
    }
  }

  @Test
  void unitsChangeNeitherStructureNorSettling() {
    Random random = new Random(2);
    for (int trial = 0; trial < 100; trial++) {
      List<Integer> indices = TestPlants.indices(random);
      int dying = trial % 4 == 0 ? 2 : 0;
      Plant tidy = TestPlants.structured(random, indices, TestPlants.chain(dying));
      double[] states = powersOfTen(random, tidy.order());
      double[] inputs = powersOfTen(random, tidy.inputCount());
      Plant plant = TestPlants.inUnits(tidy, states, inputs);
      Design design = trial % 2 == 0 ? deadbeat(plant) : robust(plant);

      assertThat(design.reachabilityIndices()).as("trial %d", trial).isEqualTo(indices);
      assertThat(design.steps()).hasValue(Math.max(indices.get(0), dying));
      assertThat(design.findings())
          .as("trial %d", trial)
          .filteredOn(f -> !f.is(DiagnosticCode.FRAGILE))
          .allMatch(f -> f.code().equals("wide-units") || f.remedy().startsWith("In balanced"));
      Matrix gain = Matrix.diagonal(inputs).times(gain(design)).times(Matrix.diagonal(states));
      assertThat(Exactly.loop(tidy, gain).power(design.steps().getAsInt()).norm())
          .as("trial %d", trial)
          .isLessThan(1e-8);
    }
  }

  @Test
  void aSpeckOfNoiseInOneInputHidesNoCoupling() {
    Matrix a = Matrix.ofRowMajor(4, 4, 1, 0, 0, 0, 0, 1, 0, 0, 1, 1, 1, 0, 1, 0, 0, 1);
    Matrix b = Matrix.ofRowMajor(4, 2, 1, 0, Math.cos(Math.PI / 2), 1, 0, 0, 0, 0);

    assertThat(deadbeat(TestPlants.of(a, b)).reachabilityIndices()).containsExactly(2, 2);
  }

  @Test
  void largePlantsSettleInDoubles() {
    Random random = new Random(3);
    Plant plant = TestPlants.dense(random, 90, 20);
    Design design = robust(plant);

    assertThat(design.steps()).hasValue(5);
    assertThat(design.certificate().orElseThrow().residual().orElseThrow()).isLessThan(1e-8);
  }

  @Test
  void aLongDelayIsCountedOut() {
    Matrix oscillator = Matrix.ofRowMajor(2, 2, 0, 1, -1, 0);
    for (Plant.Builder plant :
        List.of(
            TestPlants.winding(0.4, 2.5e-3),
            TestPlants.winding(50, 2.5e-3),
            Plant.continuous(oscillator, Matrix.column(0, 1), Math.PI / 4))) {
      Design design = deadbeat(plant.delay(200).build());

      assertThat(design.steps()).hasValue(design.plant().order());
      assertThat(design.findings()).isEmpty();
    }
  }

  @Test
  void aResidualThatIsLargeInThePlantsOwnUnitsIsWarnedOf() {
    Matrix b = Matrix.identity(4).columnRange(0, 1);
    Design design = deadbeat(Plant.continuous(TestPlants.chain(4), b, 1e-9).build());

    assertThat(Designs.codes(design)).containsExactly("not-at-rest");
  }

  @Test
  void aStuckModeIsNamedWithItsState() {
    Plant plant =
        Plant.discrete(Matrix.ofRowMajor(2, 2, 1, 0.1, 0, 0.97), Matrix.column(1, 0))
            .states(List.of("position", "swing"))
            .build();

    Finding error = failure(plant).findings().get(0);
    assertThat(error.code()).isEqualTo("not-controllable");
    assertThat(error.message())
        .isEqualTo("no input moves the mode at z = 0.97, mostly state 'swing'");
    assertThat(error.remedy()).contains("decays by itself");
  }

  @Test
  void hiddenStuckModesAreRefusedInAnyUnits() {
    Random random = new Random(4);
    for (int trial = 0; trial < 60; trial++) {
      Plant tidy = TestPlants.structured(random, TestPlants.indices(random), Matrix.row(-0.75));
      Plant plant =
          TestPlants.inUnits(
              tidy, powersOfTen(random, tidy.order()), powersOfTen(random, tidy.inputCount()));

      assertThat(failure(plant)).as("trial %d", trial).hasMessageContaining("z = -0.75");
    }
  }

  @Test
  void aModeThatIsReachableOnlyByRoundingIsNamed() {
    Random random = new Random(7);
    for (int trial = 0; trial < 3; trial++) {
      Plant moved = TestPlants.dense(random, 20, 1);
      Matrix a =
          moved
              .a()
              .beside(TestPlants.gaussian(random, 20, 1))
              .above(Matrix.zeros(1, 20).beside(Matrix.row(2)));
      Matrix turn = Subspaces.of(TestPlants.gaussian(random, 21, 21)).range();
      Plant plant =
          TestPlants.of(
              turn.times(a).times(turn.transpose()), turn.times(moved.b().above(Matrix.row(0))));

      assertThat(failure(plant)).hasMessageStartingWith("no input moves the mode at z = 2,");
    }
  }

  @ParameterizedTest
  @CsvSource({"1", "2", "3"})
  void samplingAnOscillationAtMultiplesOfHalfItsPeriodIsRefused(int halfPeriods) {
    double omega = 100 * Math.PI;
    Matrix a = Matrix.ofRowMajor(2, 2, 0, 1, -omega * omega, 0);
    Plant plant = Plant.continuous(a, Matrix.column(0, 1), 0.01 * halfPeriods).build();

    assertThat(failure(plant).code()).isEqualTo("not-controllable");
  }

  @Test
  void plantsWithNoInputOrNoDynamicsSettleByThemselves() {
    assertThat(deadbeat(TestPlants.of(TestPlants.chain(3), Matrix.zeros(3, 1))).steps())
        .hasValue(3);
    assertThat(deadbeat(TestPlants.of(Matrix.zeros(2, 2), Matrix.column(1, 0))).steps())
        .hasValue(1);
    assertThat(TestPlants.structured(new Random(5), List.of(2), NOTHING).reachabilityIndices())
        .containsExactly(2);
  }

  @Test
  void theWeightGivesTheGainBackAsMinimumVariance() {
    Random random = new Random(6);
    for (int trial = 0; trial < 30; trial++) {
      Plant plant =
          TestPlants.structured(random, TestPlants.indices(random), TestPlants.chain(trial % 3));
      Design design = robust(plant);
      Matrix weighted =
          plant.b().transpose().times(((Detail.Grid) design.detail("weight").get()).value());
      Matrix normal = weighted.times(plant.b());

      assertThat(Subspaces.of(normal).rank()).isEqualTo(plant.inputCount());
      assertThat(normal.times(gain(design)).minus(weighted.times(plant.a())).norm())
          .isLessThan(1e-11 * weighted.norm() * (1 + plant.a().norm()));
    }
  }

  private static void assertFastest(Matrix loop, List<Integer> indices, int dying) {
    Matrix power = Matrix.identity(loop.rows());
    for (int k = 1; k <= Math.max(indices.get(0), dying); k++) {
      int steps = k;
      power = power.times(loop);
      int settled = indices.stream().mapToInt(i -> Math.min(i, steps)).sum() + Math.min(dying, k);
      assertThat(Subspaces.of(power, 1e-8).kernel().columns()).isEqualTo(settled);
    }
  }

  private static double[] powersOfTen(Random random, int count) {
    return IntStream.range(0, count)
        .mapToDouble(i -> Math.pow(10, random.nextInt(19) - 9))
        .toArray();
  }

  private static double dot(Matrix x, Matrix y) {
    return Matrix.row(x.toRowMajor()).times(Matrix.column(y.toRowMajor())).get(0, 0);
  }

  private static DesignException failure(Plant plant) {
    return catchThrowableOfType(DesignException.class, () -> deadbeat(plant));
  }

  private static Design deadbeat(Plant plant) {
    return Problem.of(plant, new Goal.Deadbeat()).build().solve();
  }

  private static Design robust(Plant plant) {
    return Problem.of(plant, new Goal.RobustDeadbeat()).build().solve();
  }

  private static Matrix gain(Design design) {
    return design.gain().orElseThrow();
  }
}
