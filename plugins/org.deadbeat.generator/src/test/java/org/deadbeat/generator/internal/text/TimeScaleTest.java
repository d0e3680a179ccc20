package org.deadbeat.generator.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TimeScaleTest {
  @Test
  void timesTakeTheUnitThatSuits() {
    assertThat(TimeScale.describe(1e-4)).isEqualTo("100 µs");
    assertThat(TimeScale.describe(0.06)).isEqualTo("60 ms");
    assertThat(TimeScale.describe(90)).isEqualTo("90 s");
  }
}
