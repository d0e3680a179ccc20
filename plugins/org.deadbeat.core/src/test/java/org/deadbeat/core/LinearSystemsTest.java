package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class LinearSystemsTest {
  @Test
  void theUnitsOfRowsAndColumnsDoNotMatter() {
    Matrix a = Matrix.of(new double[] {2e-100, 1e50}, new double[] {1e-150, 3});
    Matrix x = LinearSystems.solve(a, Matrix.column(3e50, 4)).orElseThrow();

    assertThat(x.get(0, 0) / 1e150).isCloseTo(1, within(1e-14));
    assertThat(x.get(1, 0)).isCloseTo(1, within(1e-14));
  }

  @Test
  void hilbertsMatrixIsSingularInDoublesButNotInFractions() {
    Matrix hilbert = Matrix.exact(14, 14, (i, j) -> BigFraction.of(1, i + j + 1));

    assertThat(LinearSystems.solve(hilbert, Matrix.identity(14))).isEmpty();
    // The first entry of the inverse is n squared.
    assertThat(LinearSystems.solveExactly(hilbert, Matrix.identity(14)).orElseThrow().get(0, 0))
        .isEqualTo(196);
    assertThat(
            LinearSystems.solveExactly(
                Matrix.row(1, 2).above(Matrix.row(2, 4)), Matrix.identity(2)))
        .isEmpty();
  }
}
