package org.deadbeat.dsl.ide;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.deadbeat.dsl.analysis.Analysis;
import org.deadbeat.dsl.source.ModelSource;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.values.Value;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormatterTest {
  private static String format(String text) {
    return Formatter.format(text).orElseThrow();
  }

  @Test
  void laysOutAModel() {
    String messy =
        """


          package  demo . drive
        const R=0.4 // ohm
        const Long = 2.5e-3// henry



        plant P{
        sample 100us
        \tinputs u in[-3,3] ,v
            // the dynamics
        A=[1 -0.5
        -12.25 3]
        B = [ 1 , 0 ;
         -R/Long, sqrt (2) ]' ;
          }
        design D for P {goal poles (s) [-1+2i,-1 -2i]   require steps<=2}""";
    assertThat(format(messy))
        .isEqualTo(
            """
            package demo.drive
            const R    = 0.4     // ohm
            const Long = 2.5e-3  // henry

            plant P {
              sample 100 us
              inputs u in [-3, 3], v
              // the dynamics
              A = [  1     -0.5
                   -12.25   3]
              B = [ 1,      0;
                   -R/Long, sqrt(2)]';
            }
            design D for P { goal poles (s) [-1+2i, -1 -2i] require steps <= 2 }
            """);
  }

  @Test
  void alignsPastedMatrices() {
    assertThat(format("const M = [[1. 20.]\n[300. 4.]]"))
        .isEqualTo("const M = [[  1.  20.]\n           [300.   4.]]\n");
    assertThat(format("const M = [\n1.0e+03 *\n\n1.5 -2\n-3 4\n]"))
        .isEqualTo("const M = [\n  1.0e+03 *\n\n   1.5  -2\n  -3     4\n]\n");
    assertThat(format("const M = array([[1,2],\n[30,4]],dtype=float32)"))
        .isEqualTo("const M = array([[ 1, 2],\n                 [30, 4]], dtype=float32)\n");
  }

  @Test
  void keepsWhatTellsOneEntryFromTwo() {
    assertThat(format("const M = [1  -2, 1  -  2, 1-2, 1- 2, - 2, pi  (2)]"))
        .isEqualTo("const M = [1 -2, 1 - 2, 1-2, 1 - 2, -2, pi (2)]\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void keepsLineEndsAndTheMark(String end) {
    assertThat(format("\uFEFFconst M=[1 2\n3 4] /* a\n b */".replace("\n", end)))
        .isEqualTo("\uFEFFconst M = [1  2\n           3  4]  /* a\n b */\n".replace("\n", end));
  }

  @Test
  void leavesSyntaxErrorsAloneButNotOtherErrors() {
    assertThat(Formatter.format("const a=1\nconst b=[1 2")).isEmpty();
    assertThat(Formatter.edits("const a=1\nconst b=[1 2")).isEmpty();
    assertThat(format("const a=missing")).isEqualTo("const a = missing\n");
    assertThat(format("")).isEmpty();
  }

  @Test
  void aLargeMatrixIsOneEdit() {
    String text = "const M = [" + "1   22  3\n".repeat(1500) + "]";
    List<Edit> edits = Formatter.edits(text);
    assertThat(edits).hasSize(1);
    assertThat(Edit.apply(text, edits)).isEqualTo(format(text));
  }

  /** The evaluator is the judge of values; it shares nothing with the formatter's own guard. */
  @Test
  void neverChangesAValueOrACommentAndIsIdempotent() {
    Random random = new Random(7);
    int valued = 0;
    for (int trial = 0; trial < 1500; trial++) {
      // The leading blank shows that the text was formatted, not merely passed through.
      String text = " " + new RandomModel(random).text();
      if (!ParsedText.of(text).errors().isEmpty()) {
        assertThat(Formatter.format(text)).isEmpty();
        continue;
      }
      String formatted = format(text);
      assertThat(formatted).as(text).startsWith("const");
      assertThat(format(formatted)).as(text).isEqualTo(formatted);
      assertThat(formatted.replaceAll("\\s", "")).isEqualTo(text.replaceAll("[\\s\u00a0]", ""));
      assertThat(comments(formatted)).as(text).isEqualTo(comments(text));
      List<Optional<Value>> values = values(text);
      assertThat(values(formatted)).as(text).isEqualTo(values);
      valued += values.get(1).isPresent() ? 1 : 0;
    }
    assertThat(valued).isGreaterThan(500);
  }

  private static List<String> comments(String text) {
    return Syntax.of(text).tokens().stream()
        .filter(token -> token.kind() == Token.Kind.COMMENT)
        .map(token -> token.span().in(text))
        .toList();
  }

  private static List<Optional<Value>> values(String text) {
    Analysis analysis = Analysis.of(List.of(new ModelSource(Path.of("a.dbc"), text)));
    return analysis.symbols().stream().map(analysis::value).toList();
  }

  /** A constant matrix with white space of every kind, also where it changes the meaning. */
  private record RandomModel(Random random) {
    String text() {
      return "const k = 3"
          + pick("\n", "\r\n", " ", ";", "\r \n")
          + "const M"
          + gap()
          + "="
          + gap()
          + matrix()
          + gap();
    }

    private String matrix() {
      int columns = 1 + random.nextInt(random.nextInt(8) == 0 ? 10 : 3);
      boolean nested = random.nextInt(4) == 0;
      StringBuilder text = new StringBuilder("[" + pick("", "", " ", "\n", " // c\n", "1e3 *\n"));
      for (int row = random.nextInt(3); row >= 0; row--) {
        text.append(nested ? "[" : "");
        for (int column = 0; column < columns; column++) {
          text.append(column == 0 ? "" : pick(" ", "   ", ",", " , ", "\t", " ...\n", " /*c*/"));
          text.append(expression(2));
        }
        text.append(nested ? "]" : "");
        text.append(
            row == 0 ? "" : pick(";", "\n", ";\n", ",\n", " % c \n", "\r\n\n\n", "...\r \n"));
      }
      return text + pick("", "", " ", "\n", ";") + "]" + pick("", "", "'", " '", " *k");
    }

    private String expression(int depth) {
      return switch (depth == 0 ? 0 : random.nextInt(9)) {
        case 1 ->
            expression(depth - 1)
                + gap()
                + pick("+", "-", "*", "/")
                + gap()
                + expression(depth - 1);
        case 2 -> pick("-", "+", "−") + gap() + expression(depth - 1);
        case 3 -> pick("", "abs", "abs ") + "(" + gap() + expression(depth - 1) + gap() + ")";
        default -> pick("1", "2.", ".5", "-12.25", "1e-3", "k", "pi", "2i", "k'", "k^-2");
      };
    }

    private String gap() {
      return random.nextInt(8) > 0
          ? pick("", "", " ")
          : pick("  ", "\u00a0", "/*c*/", " /* c\n */ ", " ...\n", "\n");
    }

    private String pick(String... choices) {
      return choices[random.nextInt(choices.length)];
    }
  }

  @Test
  void bothFencesOfABlockCommentAreIndentedAndItsTextIsLeft() {
    String formatted =
        "plant P {\n  %{\n A=1\n  %}\n  A = [1  2\n       #{\n7 7\n       #}\n       3  4]\n}\n";

    assertThat(Formatter.format("plant P {\n%{\n A=1\n     %}\nA = [1 2\n#{\n7 7\n#}\n3 4]\n}\n"))
        .contains(formatted);
    assertThat(Formatter.edits(formatted)).isEmpty();
  }
}
