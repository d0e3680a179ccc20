package org.deadbeat.core.internal.multiprecision;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.TestPlants;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReflectionsTest {
  @ParameterizedTest
  @ValueSource(ints = {53, 106, 212, 424})
  void theFactorIsOrthogonalAndTriangularizesToThePrecision(int bits) {
    Precision precision = new Precision(bits);
    MpMatrix panel = precision.of(TestPlants.gaussian(new Random(bits), 45, 37));
    MpMatrix identity = precision.of(Matrix.identity(45));
    for (End end : End.values()) {
      Reflections q = Reflections.of(panel, end);
      MpMatrix transposed = q.transposedTimes(identity);
      Matrix reduced = transposed.times(panel).toMatrix();
      Matrix outside =
          Matrix.generate(
              45, 37, (i, j) -> (end == End.TOP ? i > j : i - 8 < j) ? reduced.get(i, j) : 0);

      assertThat(outside.maxAbs()).isLessThan(2000 * precision.unit());
      assertThat(transposed.times(transposed.transpose()).minus(identity).toMatrix().maxAbs())
          .isLessThan(2000 * precision.unit());
      q.apply(transposed);
      assertThat(transposed.minus(identity).toMatrix().maxAbs())
          .isLessThan(2000 * precision.unit());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {53, 106, 212})
  void pivotingRevealsTheRank(int bits) {
    Random random = new Random(bits);
    Precision precision = new Precision(bits);
    MpMatrix panel =
        precision
            .of(TestPlants.gaussian(random, 9, 3))
            .times(precision.of(TestPlants.gaussian(random, 3, 6)));
    double noise = 2000 * precision.unit();

    Reflections q = Reflections.pivoted(panel, End.BOTTOM, (taken, length) -> length > noise);

    assertThat(q.rank()).isEqualTo(3);
    assertThat(q.transposedTimes(panel).rowView(0, 6).toMatrix().maxAbs()).isLessThan(noise);
  }
}
