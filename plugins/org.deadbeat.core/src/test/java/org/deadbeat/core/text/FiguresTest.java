package org.deadbeat.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({
    "0, 0",
    "-0.0, 0",
    "25, 25",
    "123456, 123500",
    "999999, 1e6",
    "0.00012345678, 0.0001235",
    "-1.5e-7, -1.5e-7",
    "4.9e-324, 4.941e-324",
    "NaN, NaN"
  })
  void briefNumbersHaveFourDigits(double value, String text) {
    assertThat(Figures.of(value)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"1.21e-16, 1.3e-16", "0.5, 0.5", "0.9991, 0.9991", "0.99999912, 0.9999992", "1, 1"})
  void aBoundIsRoundedUpButNotToOne(double value, String text) {
    assertThat(Figures.bound(value)).isEqualTo(text);
  }

  @Test
  void aRadiusShowsItsSideOfOne() {
    assertThat(Figures.radius(0.9999996)).isEqualTo("0.9999996");
    assertThat(Figures.radius(1.00002)).isEqualTo("1.00002");
  }
}
