package org.deadbeat.core.internal.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalInt;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Perturbation;
import org.deadbeat.core.Progress;
import org.deadbeat.core.TestPlants;
import org.junit.jupiter.api.Test;

class PerturbationsTest {
  private static final Perturbation LAMS = new Perturbation(List.of(0.01, 0.1, 0.2), 1000);

  @Test
  void reproducesLamsTable() {
    Matrix robust =
        Matrix.ofRowMajor(3, 5, 0, 0, -1, 1, -1, -1, -1, 0, -1, 0, 0, -0.5, 0, -0.5, -0.5);
    assertTable(
        robust, new double[] {0.1572, 0.3628, 0.4734}, new double[] {0.0403, 0.0813, 0.1009});
    Matrix random =
        Matrix.ofRowMajor(
            3, 5, 0, 0, -1, 1, -1, -1, -2.84, -3.17, 0.84, -1.84, 0, -3.72, -2.87, 2.72, -3.72);
    assertTable(
        random, new double[] {0.2007, 0.5058, 0.6817}, new double[] {0.0437, 0.1098, 0.1546});
  }

  @Test
  void boundsOfOneJordanChain() {
    Perturbation request = new Perturbation(List.of(1e-6), 50);
    List<Detail> row = rows(TestPlants.chain(3), request, OptionalInt.of(3)).get(0);
    assertThat(value(row, "bound")).isCloseTo(Math.cbrt(3e-6), within(1e-15));
    assertThat(value(row, "asymptoticBound")).isCloseTo(0.01, within(1e-15));
    assertThat(value(row, "worst")).isLessThan(0.01);
  }

  @Test
  void isRepeatableAndHasNoBoundsForOtherLoops() {
    List<List<Detail>> rows = rows(Matrix.row(0.5), LAMS, OptionalInt.empty());
    assertThat(rows).isEqualTo(rows(Matrix.row(0.5), LAMS, OptionalInt.empty()));
    assertThat(rows.get(1))
        .extracting(Detail::key)
        .containsExactly("size", "worst", "mean", "deviation");
    assertThat(value(rows.get(1), "worst")).isCloseTo(0.6, within(1e-15));
  }

  @Test
  void refusesBadRequests() {
    assertRefused("invalid", List.of(), 10);
    assertRefused("invalid", List.of(0.1, -1.0), 10);
    assertRefused("invalid", List.of(Double.NaN), 10);
    assertRefused("invalid", List.of(0.1), 0);
    assertRefused("limit", List.of(0.1), Integer.MAX_VALUE);
  }

  private static void assertTable(Matrix gain, double[] means, double[] deviations) {
    Matrix loop = TestPlants.lam().a().plus(TestPlants.lam().b().times(gain));
    List<List<Detail>> rows = rows(loop, LAMS, OptionalInt.of(3));
    for (int i = 0; i < rows.size(); i++) {
      List<Detail> row = rows.get(i);
      assertThat(value(row, "mean")).isCloseTo(means[i], withinPercentage(3));
      assertThat(value(row, "deviation")).isCloseTo(deviations[i], withinPercentage(10));
      assertThat(value(row, "worst")).isBetween(value(row, "mean"), value(row, "bound"));
    }
  }

  private static void assertRefused(String code, List<Double> sizes, int trials) {
    assertThatThrownBy(() -> Perturbations.check(new Perturbation(sizes, trials), 5))
        .isInstanceOfSatisfying(DesignException.class, e -> assertThat(e.code()).isEqualTo(code));
  }

  private static List<List<Detail>> rows(Matrix loop, Perturbation request, OptionalInt steps) {
    return ((Detail.Table) Perturbations.table(loop, request, steps, Progress.NONE)).value();
  }

  private static double value(List<Detail> row, String key) {
    return ((Detail.Scalar) row.stream().filter(d -> d.key().equals(key)).findFirst().orElseThrow())
        .value();
  }
}
