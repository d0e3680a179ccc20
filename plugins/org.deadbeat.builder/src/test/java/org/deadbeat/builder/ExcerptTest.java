package org.deadbeat.builder;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExcerptTest {
  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void marksThePlaceOnItsLineAlone(String end) {
    String text = "one" + end + "\tA = [k" + end + "2]";
    assertThat(Excerpt.of(text, text.indexOf('['), 6))
        .isEqualTo(new Excerpt("    A = [k", "        ^~"));
  }

  @Test
  void allowsForAccentsAndWideCharacters() {
    String text = "e\u0301 \u89D2\u5EA6 \u901F\u5EA6";
    assertThat(Excerpt.of(text, 6, 2).marks()).isEqualTo("       ^~~~");
  }

  @Test
  void keepsControlCharactersFromTheTerminal() {
    assertThat(Excerpt.of("a\u001B[2J\u202Eb", 0, 1).line()).isEqualTo("a?[2J?b");
  }

  @Test
  void marksTheEndOfTheText() {
    assertThat(Excerpt.of("A = [", 5, 0)).isEqualTo(new Excerpt("A = [", "     ^"));
    assertThat(Excerpt.of("", 0, 0)).isEqualTo(new Excerpt("", "^"));
  }

  @Test
  void clipsALongLineAroundAnyPlace() {
    for (int before = 0; before < 300; before++) {
      for (int after : new int[] {0, 49, 110, 100_000}) {
        Excerpt excerpt =
            Excerpt.of("\n" + "1".repeat(before) + "k" + "2".repeat(after), before + 1, 1);
        assertThat(excerpt.line()).hasSizeLessThan(120);
        assertThat(excerpt.line().indexOf('k')).isEqualTo(excerpt.marks().indexOf('^'));
        assertThat(excerpt.line().contains("...")).isEqualTo(before + after >= 110);
      }
    }
  }
}
