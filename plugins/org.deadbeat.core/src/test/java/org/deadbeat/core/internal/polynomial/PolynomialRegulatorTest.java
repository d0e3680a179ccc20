package org.deadbeat.core.internal.polynomial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.TestPlants;
import org.deadbeat.core.internal.field.ExactFraction;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Rationals;
import org.deadbeat.core.internal.field.Reals;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolynomialRegulatorTest {
  private static final Arithmetic FLOATING = new Arithmetic.Floating();
  private static final Arithmetic RATIONAL = new Arithmetic.Rational();

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void kucerasExampleNeedsOneState(boolean exact) {
    Plant plant = TestPlants.kucera();
    PolynomialRegulator regulator = check(plant, Matrix.row(1, 0, 1), exact ? RATIONAL : FLOATING);
    assertThat(regulator.a().rows()).isEqualTo(1);
    assertThat(regulator.steps()).isEqualTo(4);
    assertClose(flat(regulator, "plantDenominator"), Matrix.row(1, -2, 0, 1));
    assertClose(flat(regulator, "plantNumerator"), Matrix.row(0, 0, 1, 1, -2, -1, 1, -1));
    // Equation 22, for some tau.
    double tau = flat(regulator, "P").get(0, 1) + 15;
    assertClose(flat(regulator, "P"), Matrix.row(1, tau - 15));
    assertClose(flat(regulator, "Q"), Matrix.ofRowMajor(2, 2, 8, 5, 9 - tau, tau - 10));
  }

  @Test
  void densePlantsTakeTheStepsOfAReducedObserver() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int n = 1 + random.nextInt(7);
      int m = 1 + random.nextInt(3);
      int outputs = 1 + random.nextInt(3);
      Plant plant = TestPlants.dense(random, n, m);
      Matrix c = TestPlants.gaussian(random, outputs, n);
      PolynomialRegulator regulator = check(plant, c, FLOATING);
      assertThat(regulator.steps()).isEqualTo((n + m - 1) / m + (n + outputs - 1) / outputs - 1);
      if (m == 1) {
        assertThat(regulator.a().rows()).isLessThanOrEqualTo(n - 1);
      }
    }
  }

  @Test
  void takesDelaysDyingModesAndDependentSignals() {
    Random random = new Random(2);
    for (int trial = 0; trial < 40; trial++) {
      List<Integer> indices = TestPlants.indices(random).stream().map(r -> (r + 1) / 2).toList();
      Plant own = TestPlants.structured(random, indices, TestPlants.chain(trial % 3));
      Matrix c = Matrix.generate(indices.size(), own.order(), (i, j) -> random.nextInt(199) - 99);
      Matrix b = trial % 4 == 0 ? own.b().beside(own.b().columnRange(0, 1)) : own.b();
      Plant plant = Plant.discrete(own.a(), b).delay(trial % 2).build();
      c = trial % 5 == 0 ? c.above(c.rowRange(0, 1)) : c;
      c = c.beside(Matrix.zeros(c.rows(), plant.order() - own.order()));
      assertThat(check(plant, c, FLOATING).steps()).isEqualTo(check(plant, c, RATIONAL).steps());
    }
  }

  @Test
  void countsTheStepsOfStatesThatDieUnseen() {
    Random random = new Random(5);
    for (int trial = 0; trial < 30; trial++) {
      Plant dual = TestPlants.structured(random, List.of(2, 1), TestPlants.chain(1 + trial % 3));
      Plant plant = TestPlants.of(dual.a().transpose(), Matrix.identity(dual.order()));
      check(plant, dual.b().transpose(), FLOATING);
    }
  }

  @Test
  void aPlantThatDiesUnseenNeedsNoController() {
    Plant plant = TestPlants.of(TestPlants.chain(3), Matrix.column(1, 0, 0));
    PolynomialRegulator regulator = check(plant, Matrix.row(0, 0, 0), FLOATING);
    assertThat(regulator.a().rows()).isZero();
    assertThat(regulator.steps()).isEqualTo(3);
  }

  /** The details solve the equation, and the loop is at rest after its steps and not before. */
  private static PolynomialRegulator check(Plant plant, Matrix c, Arithmetic arithmetic) {
    PolynomialRegulator r = PolynomialRegulator.design(plant.a(), plant.b(), c, arithmetic);
    PolynomialMatrix<Double> first = detail(r, "plantDenominator").times(detail(r, "P"));
    PolynomialMatrix<Double> sum = first.plus(detail(r, "plantNumerator").times(detail(r, "Q")));
    assertThat(
            sum.minus(PolynomialMatrix.constant(Reals.FIELD.from(Matrix.identity(c.rows()))))
                .maxAbs())
        .isLessThan(1e-8 * first.maxAbs());
    Rationals field = new Rationals();
    FieldMatrix<ExactFraction> drive = field.from(plant.b()).times(field.from(r.d().beside(r.c())));
    int n = plant.order();
    int order = r.a().rows();
    Matrix sensed =
        c.beside(Matrix.zeros(c.rows(), order))
            .above(Matrix.zeros(order, n).beside(Matrix.identity(order)));
    FieldMatrix<ExactFraction> loop =
        drive
            .above(field.from(r.b().beside(r.a())))
            .times(field.from(sensed))
            .plus(field.from(plant.a()).embed(n + order, n + order, 0, 0));
    FieldMatrix<ExactFraction> last = FieldMatrix.identity(field, n + order);
    for (int k = 1; k < r.steps(); k++) {
      last = last.times(loop);
    }
    assertThat(last.maxAbs()).isPositive();
    assertThat(last.times(loop).maxAbs())
        .isLessThanOrEqualTo(r.d().isExact() ? 0 : 1e-6 * last.maxAbs());
    return r;
  }

  private static PolynomialMatrix<Double> detail(PolynomialRegulator regulator, String key) {
    Detail found =
        regulator.details().stream().filter(d -> d.key().equals(key)).findFirst().orElseThrow();
    return new PolynomialMatrix<>(
        ((Detail.Grids) found).value().stream().map(Reals.FIELD::from).toList());
  }

  private static Matrix flat(PolynomialRegulator regulator, String key) {
    return detail(regulator, key).toMatrices().stream().reduce(Matrix::beside).orElseThrow();
  }

  private static void assertClose(Matrix actual, Matrix expected) {
    assertThat(actual.minus(expected).norm()).as("%s", actual).isLessThan(1e-12);
  }
}
