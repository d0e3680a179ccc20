package org.deadbeat.core.internal.deadbeat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.StateSpace;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinimumTimeTest {
  @ParameterizedTest
  @ValueSource(ints = {106, 212, 424})
  void theUnroundedGainIsNilpotentToItsPrecision(int bits) {
    Random random = new Random(bits);
    for (int inputs = 1; inputs <= 3; inputs++) {
      StateSpace pair =
          new StateSpace(
              Matrix.generate(7, 7, (i, j) -> random.nextGaussian()),
              Matrix.generate(7, inputs, (i, j) -> random.nextGaussian()));
      MinimumTime solution = MinimumTime.of(pair).orElseThrow();
      Precision precision = new Precision(bits);
      MpMatrix gain = solution.unrounded(precision);
      MpMatrix loop = precision.of(pair.a()).minus(precision.of(pair.b()).times(gain));
      MpMatrix power = loop;
      for (int step = 1; step < solution.steps(); step++) {
        power = power.times(loop);
      }

      assertThat(power.toMatrix().maxAbs()).isLessThan(1e8 * precision.unit());
      assertThat(gain.toMatrix().minus(solution.gain()).norm())
          .isLessThan(1e-15 * solution.gain().norm());
    }
  }

  @Test
  void aPairWithAStuckModeHasNoGain() {
    assertThat(MinimumTime.of(new StateSpace(Matrix.diagonal(0.5, 0.25), Matrix.column(1, 0))))
        .isEmpty();
  }
}
