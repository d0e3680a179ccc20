package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.deadbeat.core.Designs.refusal;
import static org.deadbeat.core.Designs.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Staircase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes that no input moves: behind rounded decimals, and joined to those that are placed. */
class HiddenModesTest {
  private final Random random = new Random(1);

  @ParameterizedTest
  @ValueSource(ints = {15, 24, 36})
  void roundedDecimalsDoNotPassForACoupling(int reachable) {
    Plant whole = TestPlants.structured(random, List.of(reachable), Matrix.row(2));
    int n = whole.order();
    Matrix fractions =
        Matrix.exact(n, n, (i, j) -> whole.a().fraction(i, j).multiply(BigFraction.of(3, 7)));
    Matrix decimals = Matrix.generate(n, n, (i, j) -> 0.3 * whole.a().get(i, j));
    Plant sampled = Plant.continuous(decimals, whole.b(), 0.1).delay(0.5).build();

    assertThat(
            refusal(TestPlants.of(fractions, whole.b()), new Goal.Deadbeat(), "not-controllable")
                .message())
        .contains("z = 0.8571,");
    assertThat(
            refusal(TestPlants.of(decimals, whole.b()), new Goal.Deadbeat(), "not-controllable")
                .message())
        .contains("z = 0.6,");
    assertThat(refusal(sampled, new Goal.Deadbeat(), "not-controllable").message())
        .contains("z = 1.062,");
    assertThat(sampled.reachabilityIndices()).containsExactly(reachable + 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {15, 24, 36})
  void norDoTheyShowAModeThatASampledPlantHides(int visible) {
    Plant dual = TestPlants.structured(random, List.of(visible), Matrix.row(2));
    int n = dual.order();
    Matrix a = Matrix.generate(n, n, (i, j) -> 0.3 * dual.a().get(j, i));
    Plant plant = Plant.continuous(a, Matrix.identity(n), 0.1).build();
    Problem problem =
        Problem.of(plant, new Goal.Deadbeat())
            .measure(Output.of("Y", plant, dual.b().transpose()))
            .build();

    assertThatThrownBy(problem::solve)
        .isInstanceOf(DesignException.class)
        .hasMessageContaining("'Y' does not show the mode at z = 1.062,");
  }

  @Test
  void theIndicesOfSeveralInputsAreExactToo() {
    Plant whole = TestPlants.structured(random, List.of(22, 16), TestPlants.chain(3));
    Matrix a = Matrix.generate(41, 41, (i, j) -> 3.0 / 7 * whole.a().get(i, j));

    assertThat(TestPlants.of(a, whole.b()).reachabilityIndices()).containsExactly(22, 16);
    assertThat(Plants.staircase(TestPlants.of(a, whole.b())).dyingRanks()).containsExactly(1, 1, 1);
  }

  /** The plant is a random loop with one pole or one pair, whose own structure is asked for. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void everyStructureThatSomeGainGivesIsAssigned(int width) {
    for (int trial = 0; trial < 45; trial++) {
      int size = 3 + random.nextInt(4);
      int movable = 1 + random.nextInt(size - 1);
      Matrix links = Matrix.generate(size, size, (i, j) -> i < j ? random.nextInt(3) / 2 : 0);
      Matrix pole =
          width == 1 ? Matrix.row(0.5 * (trial % 2)) : Matrix.ofRowMajor(2, 2, 0.5, -0.5, 0.5, 0.5);
      int n = size * width;
      Matrix loop =
          Matrix.generate(
              n,
              n,
              (i, j) ->
                  i / width == j / width
                      ? pole.get(i % width, j % width)
                      : i % width == j % width ? links.get(i / width, j / width) : 0);
      Matrix b =
          Matrix.generate(
              n, 1 + trial % 3, (i, j) -> i < movable * width ? random.nextInt(5) - 2 : 0);
      Plant plant =
          TestPlants.of(
              loop.plus(b.times(Matrix.generate(b.columns(), n, (i, j) -> random.nextInt(3) - 1))),
              b);
      List<Integer> levels = levels(links);
      List<Polynomial> invariants =
          Staircase.indicesOf(levels).stream().map(length -> power(pole, length)).toList();
      Matrix shifted =
          Designs.loop(solve(plant, new Goal.Invariants(invariants)))
              .minus(Matrix.identity(n).times(pole.get(0, 0)));
      Matrix nilpotent =
          width == 1 ? shifted : shifted.times(shifted).plus(Matrix.identity(n).times(0.25));

      assertThat(levels(nilpotent))
          .as("trial %d", trial)
          .isEqualTo(levels.stream().map(count -> count * width).toList());
    }
  }

  /** By how much the kernel grows with each power. */
  private static List<Integer> levels(Matrix nilpotent) {
    List<Integer> levels = new ArrayList<>();
    Matrix rest = nilpotent;
    while (rest.rows() > 0 && !levels.contains(0)) {
      Subspaces parts = Subspaces.of(rest, 1e-9 * Math.max(1, nilpotent.norm()));
      levels.add(rest.rows() - parts.rank());
      rest = parts.rowSpace().transpose().times(rest).times(parts.rowSpace());
    }
    return levels;
  }

  /** The characteristic polynomial of the pole's block, to a power. */
  private static Polynomial power(Matrix pole, int exponent) {
    double[] factor =
        pole.rows() == 1 ? new double[] {-pole.get(0, 0), 1} : new double[] {0.5, -1, 1};
    double[] terms = {1};
    for (int k = 0; k < exponent; k++) {
      double[] product = new double[terms.length + factor.length - 1];
      for (int i = 0; i < terms.length; i++) {
        for (int j = 0; j < factor.length; j++) {
          product[i + j] += terms[i] * factor[j];
        }
      }
      terms = product;
    }
    return Polynomial.of(terms);
  }
}
