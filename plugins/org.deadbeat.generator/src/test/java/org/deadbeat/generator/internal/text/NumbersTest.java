package org.deadbeat.generator.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "25, 25",
    "123456, 123500",
    "999999, 1e6",
    "0.00012345678, 0.0001235",
    "-1.5e-7, -1.5e-7",
    "4.9e-324, 4.9e-324",
    "NaN, undefined"
  })
  void briefNumbersHaveFourDigits(double value, String text) {
    assertThat(Numbers.brief(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"1.21e-16, 1.3e-16", "0.5, 0.5", "0.9991, 0.9991", "0.99999912, 0.9999992", "1, 1"})
  void aBoundIsRoundedUpButNotToOne(double value, String text) {
    assertThat(Numbers.bound(value)).isEqualTo(text);
  }

  @Test
  void aRadiusShowsItsSideOfOne() {
    assertThat(Numbers.radius(0.9999996)).isEqualTo("0.9999996");
    assertThat(Numbers.radius(1.00002)).isEqualTo("1.00002");
  }

  @Test
  void timesTakeTheUnitThatSuits() {
    assertThat(TimeScale.describe(1e-4)).isEqualTo("100 µs");
    assertThat(TimeScale.describe(0.06)).isEqualTo("60 ms");
    assertThat(TimeScale.describe(90)).isEqualTo("90 s");
  }
}
