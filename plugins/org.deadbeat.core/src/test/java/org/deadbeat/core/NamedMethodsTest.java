package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The published methods in doubles, against the papers and the default methods. */
class NamedMethodsTest {
  private static final Goal DEADBEAT = new Goal.Deadbeat();
  private static final Goal ROBUST = new Goal.RobustDeadbeat();
  private static final Matrix NONE = Matrix.zeros(0, 0);

  @ParameterizedTest
  @EnumSource(names = {"STAIRCASE", "RECURSIVE", "POLYNOMIAL", "PLACEMENT", "LQ"})
  void reproducesThePapersGains(Method method) {
    assertClose(
        gain(TestPlants.kucera(), DEADBEAT, method),
        Matrix.ofRowMajor(2, 3, 1, 2, 0, 0, 0, 1),
        1e-14);
    assertClose(
        gain(TestPlants.sugimoto(4), DEADBEAT, method),
        Matrix.row(64 / 21.0, -4 / 3.0, 1 / 6.0, -1 / 168.0),
        1e-14);
  }

  @ParameterizedTest
  @EnumSource(names = {"STAIRCASE", "RECURSIVE", "POLYNOMIAL", "PLACEMENT", "LQ"})
  void givesAMemberOfTheMinimumTimeFamily(Method method) {
    Random random = new Random(2);
    boolean takesDyingModes = method == Method.RECURSIVE || method == Method.POLYNOMIAL;
    for (int trial = 0; trial < 60; trial++) {
      Matrix dying = takesDyingModes ? TestPlants.chain(trial % 5) : NONE;
      Plant plant = TestPlants.structured(random, TestPlants.indices(random), dying);
      if (trial % 3 == 0) {
        plant = withSpareInput(plant);
      }
      Design design = Problem.of(plant, DEADBEAT).method(method).build().solve();
      assertThat(design.steps()).isEqualTo(Problem.of(plant, DEADBEAT).build().solve().steps());
      assertInFamily(plant, design.gain().orElseThrow());
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STAIRCASE", "RECURSIVE", "POLYNOMIAL", "PLACEMENT", "LQ"})
  void findsTheOnlyGainInAnyUnits(Method method) {
    Plant tidy = TestPlants.dense(new Random(3), 6, 2);
    double[] states = {1e-9, 1e9, 1, 1e4, 1e-3, 7};
    double[] inputs = {1e6, 1e-5};
    Matrix scaled = gain(TestPlants.inUnits(tidy, states, inputs), DEADBEAT, method);
    assertClose(
        Matrix.generate(2, 6, (i, j) -> scaled.get(i, j) * inputs[i] * states[j]),
        gain(tidy, DEADBEAT, Method.ORTHOGONAL),
        1e-10);
  }

  @ParameterizedTest
  @EnumSource(names = {"STAIRCASE", "PLACEMENT", "LQ", "NEWTON"})
  void namesAMethodThatTakesUnreachableModes(Method method) {
    Plant plant = TestPlants.structured(new Random(4), List.of(2, 1), TestPlants.chain(2));
    boolean newton = method == Method.NEWTON;
    assertThatThrownBy(() -> gain(plant, newton ? ROBUST : DEADBEAT, method))
        .isInstanceOfSatisfying(
            DesignException.class,
            e -> {
              assertThat(e.code()).isEqualTo("unsupported");
              assertThat(e.findings().get(0).remedy()).contains(newton ? "direct" : "recursive");
            });
  }

  @Test
  void sugimotosSixteenStatesLeaveLessThanInHisPaper() {
    Plant plant = TestPlants.sugimoto(16);
    Matrix gain = gain(plant, DEADBEAT, Method.STAIRCASE);
    assertThat(Exactly.loop(plant, gain).power(16).norm()).isLessThan(9.2e-28);
  }

  @Test
  void refusesUnreasonableWork() {
    Plant plant = TestPlants.dense(new Random(5), 101, 50);
    assertThatThrownBy(() -> gain(plant, DEADBEAT, Method.POLYNOMIAL))
        .hasMessageContaining("up to");
    assertThatThrownBy(() -> gain(plant, ROBUST, Method.NEWTON)).hasMessageContaining("up to");
  }

  @Test
  void newtonMeetsTheDirectOptimum() {
    Random random = new Random(6);
    for (int trial = 0; trial < 80; trial++) {
      Plant plant =
          trial % 2 == 0
              ? TestPlants.dense(random, 3 + random.nextInt(7), 1 + random.nextInt(4))
              : TestPlants.structured(random, TestPlants.indices(random), NONE);
      if (trial % 5 == 0) {
        plant = withSpareInput(plant);
      }
      assertClose(
          plant.b().times(gain(plant, ROBUST, Method.NEWTON)),
          plant.b().times(gain(plant, ROBUST, Method.DIRECT)),
          1e-9);
    }
  }

  @Test
  void newtonTakesTheSingularMatrixOfADelay() {
    Plant lam = TestPlants.lam();
    Plant delayed = Plant.discrete(lam.a(), lam.b()).delay(2).build();
    assertClose(gain(delayed, ROBUST, Method.NEWTON), gain(delayed, ROBUST, Method.DIRECT), 1e-10);
  }

  @Test
  void spectralFactorisationMeetsTheRiccatiEquation() {
    Random random = new Random(7);
    for (int trial = 0; trial < 40; trial++) {
      int m = 1 + random.nextInt(3);
      Plant plant = TestPlants.dense(random, m + 1 + random.nextInt(5), m);
      Matrix j = TestPlants.gaussian(random, m + 1, m).times(trial % 2);
      if (trial % 4 == 1) {
        plant = withSpareInput(plant);
        j = j.beside(TestPlants.gaussian(random, m + 1, 1));
      }
      Matrix h = TestPlants.gaussian(random, m + 1, plant.order());
      Goal goal = new Goal.Lq(Weighting.ofFactors("W", h, j));
      assertClose(gain(plant, goal, Method.SPECTRAL), gain(plant, goal, Method.RICCATI), 1e-9);
    }
  }

  @Test
  void spectralFactorisationOfTheStandardFormIsDeadbeat() {
    Matrix t = Matrix.ofRowMajor(3, 3, 0, 1, 0, 1, 1, 0, 0, 0, 1);
    Goal goal = new Goal.Lq(Weighting.ofFactors("W", t, Matrix.zeros(3, 2)));
    assertClose(
        gain(TestPlants.kucera(), goal, Method.SPECTRAL),
        Matrix.ofRowMajor(2, 3, 1, 2, 0, 0, 0, 1),
        1e-14);
  }

  @Test
  void thePolynomialEquationPlacesPoles() {
    Random random = new Random(8);
    for (int trial = 0; trial < 40; trial++) {
      Plant plant = TestPlants.structured(random, TestPlants.indices(random), NONE);
      List<Complex> poles = new ArrayList<>();
      int n = plant.order();
      for (int k = 0; k < n; k++) {
        poles.add(Complex.ofCis(Math.PI * (2 * k + 1 - n) / n).multiply(0.8));
      }
      Matrix gain = gain(plant, new Goal.Poles(poles, false), Method.POLYNOMIAL);
      List<Complex> placed = Spectrum.of(plant.a().minus(plant.b().times(gain)));
      for (Complex pole : poles) {
        assertThat(placed.stream().mapToDouble(z -> z.subtract(pole).abs()).min().orElseThrow())
            .isCloseTo(0, within(1e-7));
      }
      Goal zeros = new Goal.Poles(Collections.nCopies(n, Complex.ZERO), false);
      assertInFamily(plant, gain(plant, zeros, Method.POLYNOMIAL));
    }
  }

  private static Plant withSpareInput(Plant plant) {
    Matrix sum = plant.b().times(Matrix.generate(plant.inputCount(), 1, (i, j) -> 1));
    return TestPlants.of(plant.a(), sum.beside(plant.b()));
  }

  static void assertInFamily(Plant plant, Matrix gain) {
    GainFamily family = GainFamily.of(plant);
    Matrix offset = Matrix.column(gain.minus(family.gain()).toRowMajor());
    Matrix directions = Matrix.zeros(offset.rows(), 0);
    for (int i = 0; i < family.dimension(); i++) {
      directions = directions.beside(Matrix.column(family.direction(i).toRowMajor()));
    }
    assertThat(Subspaces.of(directions).leftKernel().transpose().times(offset).norm())
        .isLessThan(1e-9 * (1 + gain.norm()));
  }

  private static Matrix gain(Plant plant, Goal goal, Method method) {
    return Problem.of(plant, goal).method(method).build().solve().gain().orElseThrow();
  }

  private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
    assertThat(actual.minus(expected).norm())
        .as("%s against %s", actual, expected)
        .isLessThanOrEqualTo(tolerance * Math.max(1, expected.norm()));
  }
}
