package org.deadbeat.core.internal.methods;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.TestPlants;
import org.deadbeat.core.internal.methods.LamObjective.Point;
import org.deadbeat.core.internal.plant.Plants;
import org.junit.jupiter.api.Test;

class LamNewtonTest {
  /** G(0) of the paper's example. */
  private static final Matrix START =
      Matrix.of(
          new double[] {-0.3600, -0.1356, -1.3493, -1.2704, 0.9846},
          new double[] {-0.0449, -0.7989, -0.7652, 0.8617, -0.0562},
          new double[] {0.5135, 0.3967, 0.7562, 0.4005, -1.3414});

  private final LamObjective lam = objective(Matrix.identity(5), Matrix.identity(5));

  @Test
  void reachesThePapersOptimumFromThePapersStart() {
    Point end = new LamNewton(4).descend(lam.at(START).orElseThrow()).point();
    assertThat(Math.sqrt(end.value())).isCloseTo(Math.sqrt(6.5), within(1e-13));
    Matrix printed =
        Matrix.ofRowMajor(3, 5, 0, 0, -1, 1, -1, -1, -1, 0, -1, 0, 0, -0.5, 0, -0.5, -0.5);
    assertThat(end.gain().minus(printed).norm()).isLessThan(1e-12);
  }

  @Test
  void sixParametersAreEffective() {
    assertThat(lam.parameterCount()).isEqualTo(6);
    Matrix others = TestPlants.gaussian(new Random(1), 3, 3);
    Matrix gain = lam.at(START.columnRange(0, 2).beside(others)).orElseThrow().gain();
    assertThat(gain.minus(lam.at(START).orElseThrow().gain()).norm()).isLessThan(1e-11);
  }

  @Test
  void derivativesMatchFiniteDifferences() {
    LamObjective scaled =
        objective(Matrix.diagonal(1, 2, 4, 0.5, 1), Matrix.diagonal(1, 0.5, 0.25, 2, 1));
    for (LamObjective objective : List.of(lam, scaled)) {
      Point point = objective.at(START).orElseThrow();
      Matrix gradient = gradient(point);
      Matrix hessian = point.hessian(point.jacobian());
      double h = 1e-6;
      for (int i = 0; i < 6; i++) {
        Matrix step = Matrix.identity(6).columnRange(i, i + 1).times(h);
        Point up = point.moved(step).orElseThrow();
        Point down = point.moved(step.negate()).orElseThrow();
        assertThat((up.value() - down.value()) / (2 * h))
            .isCloseTo(gradient.get(i, 0), within(1e-6 * gradient.norm()));
        Matrix column = gradient(up).minus(gradient(down)).times(1 / (2 * h));
        assertThat(column.minus(hessian.columnRange(i, i + 1)).norm())
            .isLessThan(1e-6 * hessian.norm());
      }
    }
  }

  private static Matrix gradient(Point point) {
    return point.gradient(point.jacobian());
  }

  private static LamObjective objective(Matrix basis, Matrix coordinates) {
    return new LamObjective(Plants.pair(TestPlants.lam()), List.of(3, 1, 1), basis, coordinates);
  }
}
