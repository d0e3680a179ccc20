package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Rationals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExactArithmeticTest {
  private static final Goal DEADBEAT = new Goal.Deadbeat();
  private static final Goal ROBUST = new Goal.RobustDeadbeat();
  private static final Arithmetic RATIONAL = new Arithmetic.Rational();
  private static final Matrix NONE = Matrix.zeros(0, 0);

  @ParameterizedTest
  @EnumSource(names = {"ORTHOGONAL", "STAIRCASE", "RECURSIVE", "POLYNOMIAL", "PLACEMENT", "LQ"})
  void reproducesThePapersGains(Method method) {
    assertGain(exact(TestPlants.sugimoto(4), DEADBEAT).method(method), "64/21 -4/3 1/6 -1/168");
    assertGain(exact(TestPlants.kucera(), DEADBEAT).method(method), "1 2 0 0 0 1");
  }

  @Test
  void findsLamsOptimum() {
    assertGain(exact(TestPlants.lam(), ROBUST), "0 0 1 -1 1  1 1 0 1 0  0 1/2 0 1/2 1/2");
  }

  @Test
  void bothOptimaAgreeWithTheFloatingOnes() {
    Random random = new Random(1);
    for (int trial = 0; trial < 40; trial++) {
      Plant plant =
          TestPlants.structured(random, TestPlants.indices(random), TestPlants.chain(trial % 4));
      if (trial % 3 == 0) {
        plant = TestPlants.of(plant.a(), plant.b().beside(plant.b().columnRange(0, 1).times(2)));
      }
      for (Goal goal : List.of(DEADBEAT, ROBUST)) {
        Design exact = exact(plant, goal).build().solve();
        Design floating = Problem.of(plant, goal).build().solve();
        Matrix gain = exact.gain().orElseThrow();
        assertThat(gain.minus(floating.gain().orElseThrow()).norm())
            .isLessThanOrEqualTo(1e-14 * (1 + gain.norm()));
        assertThat(exact.steps()).isEqualTo(floating.steps());
        assertThat(exact.reachabilityIndices()).isEqualTo(floating.reachabilityIndices());
        assertThat(exact.detail("familyDimension")).isEqualTo(floating.detail("familyDimension"));
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"STAIRCASE", "RECURSIVE", "POLYNOMIAL", "PLACEMENT", "LQ"})
  void eachMethodGivesChainsAsLongAsTheIndicesInEveryField(Method method) {
    Random random = new Random(2);
    boolean takesDyingModes = method == Method.RECURSIVE || method == Method.POLYNOMIAL;
    List<Arithmetic> fields =
        List.of(
            RATIONAL,
            new Arithmetic.Modulo(method == Method.LQ ? 5 : 2),
            new Arithmetic.Modulo(Long.MAX_VALUE - 24));
    for (int trial = 0; trial < 45; trial++) {
      List<Integer> indices = TestPlants.indices(random);
      int dying = takesDyingModes ? trial % 4 : 0;
      Plant plant = TestPlants.structured(random, indices, TestPlants.chain(dying));
      Arithmetic arithmetic = fields.get(trial % 3);
      Design design =
          Problem.of(plant, DEADBEAT).method(method).arithmetic(arithmetic).build().solve();
      assertThat(design.reachabilityIndices()).isEqualTo(indices);
      assertThat(design.steps()).hasValue(Math.max(dying, indices.get(0)));
      List<Integer> chains = new ArrayList<>(indices);
      chains.add(dying);
      assertChains(Field.of(arithmetic), design, 0, chains);
    }
  }

  @Test
  void ranksAreThoseOfTheField() {
    Plant plant = TestPlants.of(Matrix.ofRowMajor(2, 2, 1, 0, 1, 1), Matrix.diagonal(1, 5));
    assertThat(exact(plant, DEADBEAT).build().solve().steps()).hasValue(1);
    Design design = modulo(plant, DEADBEAT, 5).build().solve();
    assertThat(design.steps()).hasValue(2);
    assertThat(design.reachabilityIndices()).containsExactly(2);
    assertThat(design.controller()).isEmpty();
    assertRefused("not-controllable", modulo(scalar("2", "5"), DEADBEAT, 5));
  }

  @Test
  void keepsFractionsThroughDelaysAndIntegrators() {
    assertGain(exact(scalar("1/10", "3/10"), DEADBEAT), "1/3");
    Plant delayed = Plant.discrete(row("1/10"), row("3/10")).delay(1).build();
    assertGain(exact(delayed, DEADBEAT), "1/30 1/10");
    Matrix twice = Matrix.ofRowMajor(2, 2, 0, 1, 0, 0);
    assertGain(
        exact(Plant.continuous(twice, Matrix.column(0, 1), 0.3).build(), DEADBEAT), "100/9 5");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void assignsInvariantPolynomials(boolean modulo) {
    Random random = new Random(3);
    Arithmetic arithmetic = modulo ? new Arithmetic.Modulo(7) : RATIONAL;
    // z^3 (2z - 1)^2 and z (2z - 1), for indices 3, 2, 2
    Goal goal =
        new Goal.Invariants(List.of(Polynomial.of(0, 0, 0, 1, -4, 4), Polynomial.of(0, -1, 2)));
    for (int trial = 0; trial < 10; trial++) {
      Plant plant = TestPlants.structured(random, List.of(3, 2, 2), NONE);
      Design design = Problem.of(plant, goal).arithmetic(arithmetic).build().solve();
      assertChains(Field.of(arithmetic), design, 0, List.of(3, 1));
      assertChains(Field.of(arithmetic), design, 0.5, List.of(2, 1));
    }
    Plant stiff = TestPlants.structured(random, List.of(6, 1), NONE);
    assertRefused("not-assignable", Problem.of(stiff, goal).arithmetic(arithmetic));
    Goal coprime = new Goal.Invariants(List.of(Polynomial.of(0, 0, 1), Polynomial.of(-1, 2)));
    assertRefused(
        "not-assignable", Problem.of(TestPlants.kucera(), coprime).arithmetic(arithmetic));
  }

  @Test
  void placesThePolesThatWereMeant() {
    Plant plant = TestPlants.of(TestPlants.chain(3), Matrix.column(1, 0, 0));
    List<Complex> poles =
        List.of(
            Complex.ofCartesian(1 / 3.0, 0),
            Complex.ofCartesian(0.1, 0.2),
            Complex.ofCartesian(0.1, -0.2));
    // (z - 1/3) (z^2 - z/5 + 1/20)
    assertGain(exact(plant, new Goal.Poles(poles, false)), "-8/15 7/60 -1/60");
  }

  @Test
  void theWeightGivesTheGainBackExactly() {
    Design design = exact(TestPlants.lam(), ROBUST).build().solve();
    Matrix q = ((Detail.Grid) design.detail("weight").orElseThrow()).value();
    Goal goal = new Goal.MinimumVariance(Weighting.of("W", q, Matrix.zeros(3, 3)));
    assertGain(exact(TestPlants.lam(), goal), "0 0 1 -1 1  1 1 0 1 0  0 1/2 0 1/2 1/2");
  }

  @Test
  void refusesWhatHasNoExactAnswer() {
    Plant plant = TestPlants.kucera();
    Goal lq = new Goal.Lq(Weighting.of("W", Matrix.identity(3), Matrix.identity(2)));
    assertRefused("unsupported", exact(plant, lq));
    assertRefused("unsupported", exact(plant, ROBUST).method(Method.NEWTON));
    assertRefused("unsupported", exact(TestPlants.winding(0.4, 2.5e-3).build(), DEADBEAT));
    assertRefused("unsupported", modulo(plant, ROBUST, 5));
    assertRefused("unsupported", modulo(plant, DEADBEAT, 5).method(Method.ORTHOGONAL));
    assertRefused("unsupported", modulo(plant, DEADBEAT, 2).method(Method.LQ));
    assertRefused("not-controllable", exact(scalar("1/2", "0"), DEADBEAT));
    for (long notPrime : new long[] {-3, 0, 1, 6, 561}) {
      assertRefused("invalid", modulo(plant, DEADBEAT, notPrime));
    }
    assertThatThrownBy(() -> modulo(scalar("-1/10", "1"), DEADBEAT, 5).build().solve())
        .hasMessageContaining("-1/10 has no value modulo 5");
  }

  @Test
  void runawayGrowthIsALimit() {
    BigFraction tiny = BigFraction.of(1, 3).pow(70_000);
    Plant plant =
        TestPlants.of(
            Matrix.exact(1, 1, (i, j) -> tiny), Matrix.exact(1, 1, (i, j) -> BigFraction.ONE));
    assertRefused("limit", exact(plant, DEADBEAT));
  }

  /** The powers of A - BK - pole have the kernels that these Jordan chains imply. */
  private static <T> void assertChains(
      Field<T> field, Design design, double pole, List<Integer> chains) {
    Plant plant = design.plant();
    FieldMatrix<T> shifted =
        field
            .from(plant.a().minus(Matrix.identity(plant.order()).times(pole)))
            .minus(field.from(plant.b()).times(field.from(design.gain().orElseThrow())));
    FieldMatrix<T> power = shifted;
    for (int k = 1; k <= 5; k++) {
      int length = k;
      assertThat(power.decompose(0).kernel().columns())
          .isEqualTo(chains.stream().mapToInt(chain -> Math.min(chain, length)).sum());
      power = power.times(shifted);
    }
  }

  private static void assertGain(Problem.Builder problem, String entries) {
    Matrix gain = problem.build().solve().gain().orElseThrow();
    assertThat(gain.isExact()).isTrue();
    Matrix flat =
        Matrix.exact(
            1,
            gain.rows() * gain.columns(),
            (i, k) -> gain.fraction(k / gain.columns(), k % gain.columns()));
    Rationals field = new Rationals();
    assertThat(field.from(flat).minus(field.from(row(entries))).isZero()).as("%s", gain).isTrue();
  }

  private static void assertRefused(String code, Problem.Builder problem) {
    assertThatThrownBy(() -> problem.build().solve())
        .isInstanceOfSatisfying(DesignException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  private static Matrix row(String entries) {
    List<BigFraction> values = Arrays.stream(entries.split(" +")).map(BigFraction::parse).toList();
    return Matrix.exact(1, values.size(), (i, j) -> values.get(j));
  }

  private static Plant scalar(String a, String b) {
    return TestPlants.of(row(a), row(b));
  }

  private static Problem.Builder exact(Plant plant, Goal goal) {
    return Problem.of(plant, goal).arithmetic(RATIONAL);
  }

  private static Problem.Builder modulo(Plant plant, Goal goal, long prime) {
    return Problem.of(plant, goal).arithmetic(new Arithmetic.Modulo(prime));
  }
}
