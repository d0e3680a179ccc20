package org.deadbeat.core.internal.multiprecision;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BigFloatTest {
  private final Random random = new Random(1);

  @Test
  void doublesComeBackAndLongerNumbersRoundToTheNearest() {
    for (double value :
        new double[] {
          Double.MIN_VALUE, -3 * Double.MIN_VALUE, Double.MIN_NORMAL, -Double.MAX_VALUE, 0.1, -1
        }) {
      assertThat(BigFloat.of(value).toDouble()).isEqualTo(value);
    }
    for (int trial = 0; trial < 1000; trial++) {
      BigInteger nearTie =
          new BigInteger(54, random)
              .shiftLeft(100)
              .add(BigInteger.valueOf(trial % 3 - 1))
              .multiply(BigInteger.valueOf(trial % 2 * 2 - 1));

      assertThat(BigFloat.of(nearTie, 0).toDouble()).isEqualTo(nearTie.doubleValue());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {212, 848})
  void productsRootsAndReciprocalsKeepTheirBits(int bits) {
    Precision precision = new Precision(bits);
    MpMatrix one = precision.of(Matrix.row(1));
    for (int trial = 0; trial < 100; trial++) {
      MpMatrix x = precision.of(Matrix.row(Math.scalb(random.nextDouble(), trial - 50)));
      MpMatrix root = x.sqrt().negated();

      assertThat(root.times(root).times(x.reciprocal()).minus(one).toMatrix().maxAbs())
          .isLessThan(4 * precision.unit());
    }
  }

  @Test
  void aProductSaysWhetherItWasExact() {
    Precision precision = new Precision(212);
    MpMatrix ones = precision.of(Matrix.column(1, 1, 1));
    MpMatrix exact = precision.of(Matrix.row(1, 0x1p-200, -1)).times(ones);

    assertThat(exact.toMatrix().get(0, 0)).isEqualTo(0x1p-200);
    assertThat(exact.productError(3)).isZero();
    assertThat(precision.of(Matrix.row(1, 0x1p-900, -1)).times(ones).productError(3)).isPositive();
  }
}
