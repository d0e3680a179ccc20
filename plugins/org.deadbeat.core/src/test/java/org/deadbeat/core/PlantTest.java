package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class PlantTest {
  @Test
  void anOscillatorIsHeldToTheLastBit() {
    Plant plant =
        Plant.continuous(Matrix.ofRowMajor(2, 2, 0, 1, -1, 0), Matrix.column(0, 1), 40).build();

    assertThat(plant.a().get(0, 0)).isCloseTo(Math.cos(40), within(2e-16));
    assertThat(plant.a().get(0, 1)).isCloseTo(Math.sin(40), within(2e-16));
    assertThat(plant.b().get(0, 0)).isCloseTo(1 - Math.cos(40), within(4e-16));
  }

  @Test
  void aChainOfIntegratorsKeepsItsTiniestEntry() {
    Matrix b = Matrix.identity(8).columnRange(0, 1);
    Plant plant = Plant.continuous(TestPlants.chain(8), b, 1e-6).build();

    assertThat(plant.b().get(7, 0)).isCloseTo(1e-48 / 40_320, withinPercentage(1e-13));
    assertThat(plant.a().get(0, 7)).isZero();
    assertThat(plant.reachabilityIndices()).containsExactly(8);
  }

  @Test
  void aStiffPlantKeepsItsSlowAndItsFastMode() {
    Matrix a = Matrix.ofRowMajor(2, 2, -1, 1e6, 0, -100);
    Plant plant = Plant.continuous(a, Matrix.column(0, 1e9), 1).build();

    assertThat(plant.a().get(0, 0)).isCloseTo(Math.exp(-1), withinPercentage(1e-13));
    assertThat(plant.a().get(1, 1)).isCloseTo(Math.exp(-100), withinPercentage(1e-13));
    assertThat(plant.a().get(0, 1)).isCloseTo(1e6 * Math.exp(-1) / 99, withinPercentage(1e-13));
  }

  @Test
  void twoHalfSamplesMakeOneInALargePlant() {
    Plant dense = TestPlants.dense(new Random(1), 140, 3);
    Plant half = Plant.continuous(dense.a(), dense.b(), 0.35).build();
    Plant whole = Plant.continuous(dense.a(), dense.b(), 0.7).build();
    Plant third = Plant.continuous(dense.a(), dense.b(), 1.05).build();

    assertThat(half.a().times(whole.a()).minus(third.a()).maxAbs()).isLessThan(1e-13);
    assertThat(half.a().times(whole.b()).plus(half.b()).minus(third.b()).maxAbs())
        .isLessThan(1e-13);
  }

  @Test
  void aFractionalDelaySplitsTheSampleBetweenTwoCommands() {
    Plant plant =
        Plant.continuous(Matrix.row(0), Matrix.row(1), 1).delay(1.25).inputs(List.of("v")).build();

    assertThat(plant.a()).isEqualTo(Matrix.ofRowMajor(3, 3, 1, 0.75, 0.25, 0, 0, 0, 0, 1, 0));
    assertThat(plant.b()).isEqualTo(Matrix.column(0, 1, 0));
    assertThat(plant.states()).containsExactly("x1", "v[k-1]", "v[k-2]");
  }

  @Test
  void aWholeDelayKeepsFractions() {
    Matrix tenth = Matrix.exact(1, 1, (i, j) -> BigFraction.of(1, 10));

    assertThat(Plant.discrete(tenth, tenth).delay(1).build().a().fraction(0, 1))
        .isEqualTo(BigFraction.of(1, 10));
  }

  @Test
  void whatIsNoPlantIsRefusedByItsCode() {
    Matrix one = Matrix.row(1);

    assertRefused(Plant.discrete(Matrix.row(1, 2), one), "dimension");
    assertRefused(Plant.discrete(one, Matrix.column(1, 2)), "dimension");
    assertRefused(Plant.discrete(one, one).states(List.of("a", "b")), "dimension");
    assertRefused(Plant.discrete(Matrix.row(Double.NaN), one), "not-finite");
    assertRefused(Plant.continuous(one, one, 1e4), "not-finite");
    assertRefused(Plant.continuous(one, one, 0), "invalid");
    assertRefused(Plant.discrete(one, one).limits(0, 1, -1), "invalid");
    assertRefused(Plant.discrete(one, one).delay(-1), "invalid");
    assertRefused(Plant.discrete(one, one).delay(0.5), "unsupported");
    assertRefused(Plant.discrete(one, one).delay(1e12), "limit");
  }

  private static void assertRefused(Plant.Builder plant, String code) {
    assertThat(catchThrowableOfType(DesignException.class, plant::build).code()).isEqualTo(code);
  }
}
