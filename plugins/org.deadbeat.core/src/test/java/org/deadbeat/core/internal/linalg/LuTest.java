package org.deadbeat.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.TestPlants;
import org.junit.jupiter.api.Test;

class LuTest {
  private final Random random = new Random(2);

  @Test
  void isBackwardStableOnBothSidesOfEveryBlockSize() {
    for (int order : new int[] {1, 2, 16, 17, 32, 33, 65, 150}) {
      Matrix a =
          Matrix.generate(order, order, (i, j) -> i == j && i > 0 ? 0 : random.nextGaussian());
      Matrix b = TestPlants.gaussian(random, order, 3);
      Matrix rows = Matrix.diagonal(random.doubles(order, -200, 200).map(Math::exp).toArray());
      Matrix x = Lu.solve(rows.times(a), rows.times(b)).orElseThrow();
      assertThat(a.times(x).minus(b).norm()).isLessThan(1e-15 * a.norm() * x.norm());
    }
  }

  @Test
  void aZeroPivotGivesNoSolution() {
    assertThat(Lu.inverse(Matrix.generate(40, 40, (i, j) -> j == 37 ? 0 : random.nextGaussian())))
        .isEmpty();
  }
}
