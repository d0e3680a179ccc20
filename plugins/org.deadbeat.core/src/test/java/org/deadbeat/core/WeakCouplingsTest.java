package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.core.Designs.assertClose;
import static org.deadbeat.core.Designs.gain;
import static org.deadbeat.core.Designs.solve;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Modes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Easy plants that look hard in units which make every coupling count alike. */
class WeakCouplingsTest {
  @ParameterizedTest
  @CsvSource({"20, 0.01, 0", "40, 0.002, 0", "41, 0.002, 20", "70, 0.1, 0"})
  void aRodHasItsLqrGainAndThePolesOfIt(int order, double coupling, int heated) {
    Plant rod = TestPlants.rod(order, coupling, heated);
    Matrix expected = riccatiRecursion(rod);

    assertClose(gain(rod, lq(rod)), expected, 1e-12);
    assertClose(gain(rod, new Goal.Poles(poles(rod, expected), false)), expected, 1e-10);
  }

  @Test
  void theModesThatAHeaterInTheMiddleMissesAreThoseOfHalfTheRod() {
    List<Complex> stuck = Modes.stuck(Plants.staircase(TestPlants.rod(41, 0.002, 20)));

    assertThat(stuck).hasSize(20);
    for (int k = 0; k < 20; k++) {
      assertThat(stuck.get(k).subtract(0.986 + 0.004 * Math.cos((k + 1) * Math.PI / 21)).abs())
          .isLessThan(1e-13);
    }
  }

  @ParameterizedTest
  @CsvSource({"20, 0.01, 0", "20, 0.01, 2", "40, 0.1, 0"})
  void aTemperatureNearTheHeaterRestsAsSoonAsHeatReachesIt(int order, double coupling, int place) {
    Plant rod = TestPlants.rod(order, coupling, 0);
    Matrix c = Matrix.identity(order).rowRange(place, place + 1);
    Matrix ahead = c;
    for (int step = 0; step <= place; step++) {
      ahead = ahead.times(rod.a());
    }
    Design design = solve(rod, new Goal.OutputDeadbeat(Output.of("y", rod, c), 1));

    assertThat(design.steps()).hasValue(place + 1);
    assertClose(design.gain().orElseThrow(), ahead.times(Math.pow(coupling, -place)), 1e-9);
  }

  @Test
  void polesDoNotLeanOnANearlyDeadInputOrOnTwoThatAreNearlyAlike() {
    Random random = new Random(1);
    for (int trial = 0; trial < 8; trial++) {
      Matrix mixing =
          Matrix.ofRowMajor(3, 3, 1, 0, 0, 0, 1, trial % 2, 0, 0, Math.pow(10, -4 - trial / 2));
      Plant plant =
          TestPlants.of(
              Matrix.identity(6).plus(TestPlants.gaussian(random, 6, 6).times(0.05)),
              TestPlants.gaussian(random, 6, 3).times(0.05).times(mixing));
      Matrix known = gain(plant, lq(plant));
      List<Complex> poles = poles(plant, known);
      Matrix placed = gain(plant, new Goal.Poles(poles, false));

      assertThat(placed.norm()).isLessThan(5 * known.norm());
      assertThat(Matrix.row(Spectrum.distances(poles(plant, placed), poles)).maxAbs())
          .isLessThan(1e-10);
    }
  }

  @Test
  void norOnAWeakInputThatRepeatsAStrongOne() {
    Matrix a = Matrix.of(new double[] {1, 0.1}, new double[] {0, 1});
    Plant plant = TestPlants.of(a, Matrix.column(0.005, 0.1).times(Matrix.row(1e-4, 1)));

    Matrix placed = gain(plant, new Goal.Poles(List.of(Complex.ZERO, Complex.ZERO), false));

    assertClose(placed.rowRange(1, 2), Matrix.row(100, 15), 1e-6);
    assertThat(placed.rowRange(0, 1).norm()).isLessThan(1);
  }

  @Test
  void polesThatHardlyMoveTakeHardlyAnyGain() {
    Random random = new Random(2);
    for (int trial = 0; trial < 8; trial++) {
      Matrix a =
          Matrix.generate(9, 9, (i, j) -> i == j ? Math.exp(-0.2 * i * i - 0.02) : 0)
              .plus(TestPlants.gaussian(random, 9, 9).times(0.002));
      Matrix skew = Matrix.identity(9).plus(TestPlants.gaussian(random, 9, 9).times(0.5));
      Plant plant =
          TestPlants.of(
              Lu.solve(skew, a.times(skew)).orElseThrow(),
              TestPlants.gaussian(random, 9, 3).times(Matrix.diagonal(1e-3, 1e-3, 1e-6)));
      Matrix known = gain(plant, lq(plant));

      Matrix placed = gain(plant, new Goal.Poles(poles(plant, known), false));

      assertThat(placed.norm()).as("trial %d", trial).isLessThan(5 * known.norm());
    }
  }

  private static Goal lq(Plant plant) {
    return new Goal.Lq(
        Weighting.of("W", Matrix.identity(plant.order()), Matrix.identity(plant.inputCount())));
  }

  private static List<Complex> poles(Plant plant, Matrix gain) {
    return Spectrum.of(Plants.pair(plant).loop(gain));
  }

  /** For one input, Q = I and R = 1, over a horizon in which the slowest mode dies. */
  private static Matrix riccatiRecursion(Plant plant) {
    Matrix x = Matrix.identity(plant.order());
    Matrix gain = x;
    for (int step = 0; step < 2000; step++) {
      Matrix weighted = plant.b().transpose().times(x);
      gain = weighted.times(plant.a()).times(1 / (1 + weighted.times(plant.b()).get(0, 0)));
      x =
          Matrix.identity(plant.order())
              .plus(plant.a().transpose().times(x.times(Plants.pair(plant).loop(gain))));
    }
    return gain;
  }
}
