package org.deadbeat.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;

class SchurTest {
  private final Random random = new Random(1);

  @Test
  void isBackwardStableOnHardMatrices() {
    for (Matrix a : hardMatrices()) {
      assertIsSchurForm(Schur.of(a), a);
      assertIsSchurForm(Schur.of(a).transpose(), a.transpose());
    }
  }

  @Test
  void reorderingIsBackwardStableEvenInsideADefectiveCluster() {
    int refused = 0;
    List<Matrix> matrices = hardMatrices();
    for (Matrix a : matrices) {
      var split = Schur.of(a).split(value -> random.nextBoolean());
      split.ifPresent(found -> assertIsSchurForm(found.schur(), a));
      refused += split.isEmpty() ? 1 : 0;
    }
    assertThat(refused).isLessThan(matrices.size() / 50);
  }

  @Test
  void splitGivesTheInvariantSubspaceOfTheChosenEigenvalues() {
    for (int order = 1; order < 30; order++) {
      Matrix a = dense(order, order).times(1.4 / Math.sqrt(order));
      Schur.Split split = Schur.of(a).split(value -> value.abs() < 1).orElseThrow();
      assertThat(split.chosen()).allMatch(value -> value.abs() < 1);
      assertThat(split.others()).allMatch(value -> value.abs() >= 1);
      assertThat(split.complement().transpose().times(a).times(split.basis()).norm())
          .isLessThan(1e-13);
    }
  }

  @Test
  void separatesTwoJordanBlocks() {
    Matrix a =
        hidden(Matrix.generate(8, 8, (i, j) -> i == j ? (i < 4 ? 2 : 0) : j - i == 1 ? 1 : 0));
    Schur.Split split = Schur.of(a).split(value -> value.abs() < 1).orElseThrow();
    assertThat(split.size()).isEqualTo(4);
    assertThat(a.times(a).times(a).times(a).times(split.basis()).norm()).isLessThan(1e-12);
  }

  @Test
  void aCyclicShiftHasTheRootsOfUnity() {
    List<Complex> values = Spectrum.of(cycle(7));
    assertThat(values).hasSize(7).doesNotHaveDuplicates();
    assertThat(values).allMatch(value -> value.pow(7).subtract(1).abs() < 1e-13);
  }

  @Test
  void spectrumIsExactForDelayStatesAndBlindToUnits() {
    Matrix a =
        Matrix.of(
            new double[] {0, 1e12, 0, 3},
            new double[] {-0.25e-12, 0, 0, 1},
            new double[] {0, 0, 0, 0},
            new double[] {0, 0, 1, 0});
    List<Complex> values = Spectrum.of(a);
    assertThat(values.get(0).imag()).isCloseTo(0.5, within(1e-15));
    assertThat(values.subList(2, 4)).containsOnly(Complex.ZERO);
    assertThatThrownBy(() -> Spectrum.of(Matrix.row(Double.NaN)))
        .isInstanceOf(ArithmeticException.class);
  }

  @Test
  void equationsLeaveRoundingForResidual() {
    for (Matrix hard : hardMatrices()) {
      Matrix a = hard.norm() == 0 ? hard : hard.times(1 / hard.norm());
      Matrix b = hidden(shift(5)).times(0.2).plus(dense(5, 5).times(random.nextInt(2) * 0.03));
      Matrix far = b.plus(Matrix.identity(5).times(2));
      Matrix c = dense(a.rows(), 5);
      Matrix x = Sylvester.solve(a, far, c).orElseThrow();
      assertThat(a.times(x).plus(x.times(far)).minus(c).norm())
          .isLessThanOrEqualTo(3e-14 * c.norm());
      Matrix y = Sylvester.stein(a, b, c).orElseThrow();
      assertThat(a.times(y).times(b).plus(c).minus(y).norm()).isLessThanOrEqualTo(3e-14 * c.norm());
    }
  }

  @Test
  void lyapunovOfANilpotentMatrixIsAFiniteSum() {
    Matrix x = Sylvester.lyapunov(Schur.of(shift(4)), Matrix.identity(4)).orElseThrow();
    assertThat(x.minus(Matrix.diagonal(1, 2, 3, 4)).norm()).isLessThan(1e-14);
  }

  @Test
  void singularEquationsHaveNoSolution() {
    assertThat(Sylvester.solve(shift(3), shift(2), dense(3, 2))).isEmpty();
    assertThat(Sylvester.stein(Matrix.row(2), Matrix.row(0.5), Matrix.row(1))).isEmpty();
  }

  private List<Matrix> hardMatrices() {
    List<Matrix> all = new ArrayList<>(List.of(Matrix.zeros(0, 0), Matrix.zeros(3, 3)));
    for (int order = 1; order <= 14; order++) {
      int n = order;
      Matrix skew = dense(n, n);
      all.addAll(List.of(shift(n), shift(n).transpose(), cycle(n), skew.minus(skew.transpose())));
      all.addAll(List.of(dense(n, n).times(1e300), dense(n, n).times(1e-290)));
      all.add(Matrix.generate(n, n, (i, j) -> random.nextGaussian() * Math.pow(1e-3, i + j)));
      all.add(Matrix.generate(n, n, (i, j) -> (i ^ 1) == j ? 1 : (j + 1) % n == i ? 1e-9 : 0));
      for (int trial = 0; trial < 12; trial++) {
        all.addAll(List.of(dense(n, n), hidden(shift(n)), hidden(shift(n).times(shift(n)))));
        all.add(hidden(shift(n).plus(Matrix.identity(n))));
        all.add(
            Matrix.generate(n, n, (i, j) -> random.nextInt(3) == 0 ? random.nextInt(3) - 1 : 0));
        all.add(hidden(Matrix.generate(n, n, (i, j) -> (i ^ 1) == j ? j - i : j - i == 2 ? 1 : 0)));
      }
    }
    return all;
  }

  private static void assertIsSchurForm(Schur schur, Matrix a) {
    Matrix u = schur.u();
    Matrix t = schur.t();
    int order = a.rows();
    double rounding = 10 * order * Math.ulp(1.0);
    assertThat(u.transpose().times(u).minus(Matrix.identity(order)).norm())
        .isLessThanOrEqualTo(rounding);
    assertThat(u.times(t).times(u.transpose()).minus(a).norm())
        .isLessThanOrEqualTo(rounding * a.norm());
    for (int i = 1; i < order; i++) {
      assertThat(t.block(i, i + 1, 0, i - 1).maxAbs()).isZero();
      if (t.get(i, i - 1) != 0) {
        assertThat(t.get(i, i)).isEqualTo(t.get(i - 1, i - 1));
        assertThat(Math.signum(t.get(i, i - 1))).isEqualTo(-Math.signum(t.get(i - 1, i)));
        assertThat(i == 1 || t.get(i - 1, i - 2) == 0).isTrue();
      }
    }
  }

  private static Matrix shift(int order) {
    return Matrix.generate(order, order, (i, j) -> j - i == 1 ? 1 : 0);
  }

  private static Matrix cycle(int order) {
    return Matrix.generate(order, order, (i, j) -> (j + 1) % order == i ? 1 : 0);
  }

  /** The same map after a random reflection. */
  private Matrix hidden(Matrix a) {
    Matrix v = dense(a.rows(), 1);
    Matrix reflection =
        Matrix.identity(a.rows()).minus(v.times(v.transpose()).times(2 / (v.norm() * v.norm())));
    return reflection.times(a).times(reflection);
  }

  private Matrix dense(int rows, int columns) {
    return Matrix.generate(rows, columns, (i, j) -> random.nextGaussian());
  }
}
