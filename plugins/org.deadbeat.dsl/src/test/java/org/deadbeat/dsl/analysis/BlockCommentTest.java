package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import org.deadbeat.core.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BlockCommentTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "[1 2\n%{\n 7 7\n%}\n 3 4]",
        "[1 2\r\n  #{ \r\n 7 7\r\n\t#}\t\r\n 3 4]",
        "[1 2\n%{\n%{\n 7 7\n%}\n 8 8 /* \"\n#}\n 3 4]",
        "[1 2\n%{\n 7 %}\n%} 7\n%}\n 3 4]",
        "[1 2 %{\n 3 4]\n%}",
        "[1 2\n%{ 7 7\n 3 4]",
        "[1 2; 3 4]\n%{\n + 1\n%}"
      })
  void onlyFencesAloneOnTheirLinesEncloseAComment(String text) {
    assertThat(TestModels.matrix(text)).isEqualTo(Matrix.row(1, 2).above(Matrix.row(3, 4)));
  }

  @Test
  void aStatementInsideIsNotRead() {
    String text =
        "%{\nconst a = 1\n%}\nconst a = 2 plant P { A = a B = 1\n%{\n delay 1\n%}\n} design D for P { goal deadbeat }";
    assertThat(TestModels.problem(text).plant().order()).isEqualTo(1);
  }

  @Test
  void manyThatNeverEndAreOneError() {
    assertThat(TestModels.codes("const a = 1\n" + "%{\n".repeat(300_000)))
        .containsExactly("syntax");
  }
}
