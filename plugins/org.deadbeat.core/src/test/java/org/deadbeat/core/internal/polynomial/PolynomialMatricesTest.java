package org.deadbeat.core.internal.polynomial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.TestPlants;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Rationals;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.field.Reals;
import org.junit.jupiter.api.Test;

class PolynomialMatricesTest {
  private static final Polynomial ZERO = Polynomial.of(0);
  private static final Polynomial ONE = Polynomial.of(1);
  private static final Polynomial Z_LESS_ONE = Polynomial.of(-1, 1);
  private static final List<List<Polynomial>> KUCERA_A =
      List.of(List.of(Polynomial.of(-1, -1, 1), ZERO), List.of(ZERO, Z_LESS_ONE));
  private static final List<List<Polynomial>> KUCERA_B =
      List.of(List.of(Z_LESS_ONE, ZERO), List.of(ONE, ZERO), List.of(ZERO, ONE));

  @Test
  void factorisesKucerasPlantAsHeDoes() {
    assertKucerasFraction(new Rationals());
  }

  @Test
  void findsKucerasSpectralFactor() {
    Matrix t = Matrix.ofRowMajor(3, 3, 0, 1, 0, 1, 1, 0, 0, 0, 1);
    PolynomialMatrix<Double> factor =
        SpectralFactor.of(
                PolynomialMatrix.of(Reals.FIELD, KUCERA_B), t.transpose().times(t), List.of(2, 1))
            .orElseThrow();
    assertEqual(
        factor,
        List.of(
            List.of(Polynomial.of(0, 0, Math.sqrt(2)), ZERO), List.of(ZERO, Polynomial.of(0, 1))));
  }

  @Test
  void aSpectralFactorMirrorsAZeroIntoTheCircle() {
    PolynomialMatrix<Double> outside = PolynomialMatrix.scalar(Reals.FIELD, Polynomial.of(-3, 1));
    assertEqual(
        SpectralFactor.of(outside, Matrix.row(1), List.of(1)).orElseThrow(),
        List.of(List.of(Polynomial.of(-1, 3))));
    assertThat(SpectralFactor.of(outside, Matrix.row(-1), List.of(1))).isEmpty();
  }

  @Test
  void theKernelOfAPencilHasTheReachabilityIndicesAsDegrees() {
    Random random = new Random(1);
    List<Arithmetic> fields =
        List.of(new Arithmetic.Floating(), new Arithmetic.Rational(), new Arithmetic.Modulo(3));
    for (int trial = 0; trial < 30; trial++) {
      List<Integer> indices = TestPlants.indices(random);
      Plant plant = TestPlants.structured(random, indices, Matrix.zeros(0, 0));
      assertSolvesPencil(Field.of(fields.get(trial % 3)), plant, indices);
    }
  }

  @Test
  void aCommonFactorLeavesNoSolution() {
    List<List<Polynomial>> row = List.of(List.of(Z_LESS_ONE, Polynomial.of(-1, 0, 1)));
    assertThat(new Resultant<>(PolynomialMatrix.of(new Rationals(), row)).rightInverse()).isEmpty();
    assertThat(new Resultant<>(PolynomialMatrix.of(Reals.FIELD, row)).rightInverse()).isEmpty();
  }

  private static <T> void assertSolvesPencil(Field<T> field, Plant plant, List<Integer> indices) {
    int n = plant.order();
    FieldMatrix<T> identity = FieldMatrix.identity(field, n);
    PolynomialMatrix<T> pencil =
        new PolynomialMatrix<>(
            List.of(
                identity.embed(n, n + plant.inputCount(), 0, 0),
                field.from(plant.a().negate().beside(plant.b()))));
    Resultant<T> resultant = new Resultant<>(pencil);
    PolynomialMatrix<T> kernel = resultant.kernel();
    assertThat(kernel.transpose().rowDegrees()).containsExactlyInAnyOrderElementsOf(indices);
    assertThat(pencil.times(kernel).maxAbs()).isLessThan(1e-10 * kernel.maxAbs());
    PolynomialMatrix<T> inverse = resultant.rightInverse().orElseThrow();
    assertThat(inverse.degree()).isEqualTo(indices.get(0) - 1);
    assertThat(pencil.times(inverse).minus(PolynomialMatrix.constant(identity)).maxAbs())
        .isLessThan(1e-10 * inverse.maxAbs());
  }

  private static <T> void assertKucerasFraction(Field<T> field) {
    Plant plant = TestPlants.kucera();
    ReachabilityForm<T> form = ReachabilityForm.of(field.from(plant.a()), field.from(plant.b()));
    RightFraction<T> fraction = RightFraction.of(form);
    assertEqual(fraction.denominator(), KUCERA_A);
    assertEqual(fraction.numerator().after(form.states().basis()), KUCERA_B);
  }

  private static <T> void assertEqual(PolynomialMatrix<T> actual, List<List<Polynomial>> expected) {
    assertThat(actual.minus(PolynomialMatrix.of(actual.field(), expected)).maxAbs())
        .as("%s", actual.toMatrices())
        .isLessThan(1e-15);
  }
}
