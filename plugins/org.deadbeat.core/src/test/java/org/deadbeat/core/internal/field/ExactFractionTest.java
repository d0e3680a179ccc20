package org.deadbeat.core.internal.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Random;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;

class ExactFractionTest {
  private final Random random = new Random(1);

  @Test
  void theDivisorIsThatOfTheJdk() {
    for (int trial = 0; trial < 3000; trial++) {
      BigInteger common = number();
      BigInteger first = number().multiply(common);
      BigInteger second =
          trial % 5 == 0
              ? first.add(common.multiply(BigInteger.valueOf(trial % 3)))
              : number().multiply(common);

      assertThat(Lehmer.gcd(first, second)).isEqualTo(first.gcd(second));
    }
  }

  @Test
  void sumsAndProductsAreThoseOfTheLibraryAndInLowestTerms() {
    for (int trial = 0; trial < 300; trial++) {
      BigInteger shared = number().setBit(0);
      BigFraction left = BigFraction.of(number(), number().setBit(1).multiply(shared));
      BigFraction right =
          trial % 10 == 0
              ? left.negate()
              : BigFraction.of(number(), number().setBit(1).multiply(shared));

      assertThat(ExactFraction.of(left).add(ExactFraction.of(right)))
          .isEqualTo(ExactFraction.of(left.add(right)));
      assertThat(ExactFraction.of(left).multiply(ExactFraction.of(right)))
          .isEqualTo(ExactFraction.of(left.multiply(right)));
    }
  }

  /** Of any length and sign, and now and then all ones or nearly all zeros. */
  private BigInteger number() {
    int bits = random.nextInt(700);
    BigInteger number =
        random.nextInt(6) == 0
            ? BigInteger.ONE.shiftLeft(bits).add(BigInteger.valueOf(random.nextInt(3) - 1))
            : new BigInteger(bits, random);
    return random.nextBoolean() ? number : number.negate();
  }
}
