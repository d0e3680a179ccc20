package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.deadbeat.dsl.analysis.TestModels.codes;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.syntax.ParsedText;
import org.deadbeat.dsl.values.Conversions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Maven runs these in a heap of 512 MB. */
@Timeout(300)
class LimitsTest {
  @Test
  void nestingIsReadUpToItsLimit() {
    for (String pair : new String[] {"()", "[]"}) {
      IntFunction<String> nested =
          depth -> pair.substring(0, 1).repeat(depth) + "1" + pair.substring(1).repeat(depth);
      assertThat(TestModels.matrix(nested.apply(200))).isEqualTo(Matrix.row(1));
      assertThat(codes("const x = " + nested.apply(201))).containsExactly("limit");
      assertThat(codes("const x = " + nested.apply(50_000))).containsExactly("limit");
    }
    assertThat(TestModels.matrix("1*-abs(".repeat(200) + "1" + ")^1".repeat(200)))
        .isEqualTo(Matrix.row(-1));
  }

  @Test
  void wrappedRowsNestedDeeplyAreEvaluatedOnce() {
    String nested = "[1 0]*[[".repeat(60) + "7" + ", 0,\n 0], [0, 0, 0]]*[1; 0; 0]".repeat(60);
    assertThat(TestModels.matrix(nested)).isEqualTo(Matrix.row(7));
  }

  @Test
  void chainsOfOperatorsNeedNoStack() {
    assertThat(TestModels.matrix("0" + "+1".repeat(50_000))).isEqualTo(Matrix.row(50_000));
    assertThat(TestModels.matrix("2" + "*1".repeat(20_000))).isEqualTo(Matrix.row(2));
    assertThat(TestModels.matrix("-".repeat(20_001) + "2")).isEqualTo(Matrix.row(-2));
    assertThat(TestModels.matrix("[1 2]" + "'".repeat(20_001))).isEqualTo(Matrix.column(1, 2));
  }

  @Test
  void chainsOfConstantsNeedNoStack() {
    String chain = "const x = c0\n" + lines(20_000, k -> "const c" + k + " = c" + (k + 1) + " + 1");
    assertThat(Conversions.number(TestModels.x(chain + "const c20000 = 0"), "x")).isEqualTo(20_000);
    assertThat(codes(chain + "const c20000 = x")).containsExactly("cycle");
  }

  @Test
  void runawayValuesAreRefused() {
    String doubling = lines(30, k -> "const m" + (k + 1) + " = [M, M; M, M]".replace("M", "m" + k));
    assertThat(codes("const m0 = ones(2)\n" + doubling)).containsExactly("limit");
    assertThat(codes(lines(40, k -> "const m" + k + " = zeros(2000)"))).containsExactly("limit");
    assertThat(codes("const x = blkdiag(" + "zeros(2000), ".repeat(40) + "1)"))
        .containsExactly("limit");
    assertThat(codes("const x = " + "[zeros(2000) + ".repeat(40) + "1" + "]".repeat(40)))
        .containsExactly("limit");
    assertThat(
            codes(
                "const x = "
                    + "ones(2000, 1) * ones(1, 2000) * ones(2000, 1) + ".repeat(200)
                    + "1"))
        .containsExactly("limit");
    assertThat(codes("plant P { A = 1 B = 1 delay 1e6 }")).containsExactly("limit");
    String squaring = lines(40, k -> "const c" + (k + 1) + " = c" + k + "^2");
    assertThat(
            codes(
                "const c0 = 0.9\n"
                    + squaring
                    + "plant P { A = c40 B = 1 } design D for P { goal deadbeat exact }"))
        .containsExactly("limit");
  }

  @Test
  void textsTooLargeAreRefused() {
    assertThat(codes(" ".repeat(ParsedText.MAX_CHARACTERS + 1))).containsExactly("limit");
    assertThat(codes("const x = 0" + "+1".repeat(8_000_000))).containsExactly("limit");
    assertThat(codes("const x = [" + "1 ".repeat(8_000_000) + "]")).containsExactly("limit");
    assertThat(codes("const =\n".repeat(1_000_000))).hasSizeLessThan(102).contains("limit");
    assertThat(codes("PK\3\4\0\0")).containsExactly("not-a-model");
  }

  @Test
  void theLargestLiteralIsRead() {
    Matrix read = TestModels.matrix("[" + ("1 ".repeat(1999) + "-2\n").repeat(2000) + "]");
    assertThat(read.shape()).isEqualTo("2000x2000");
    assertThat(read.get(1999, 1999)).isEqualTo(-2);
  }

  @Test
  void aLargeLiteralOfNamesIsRead() {
    Matrix read = TestModels.matrix("[" + ("a b ".repeat(250) + "\n").repeat(500) + "]");
    assertThat(read).isEqualTo(Matrix.generate(500, 500, (i, j) -> 2 + j % 2));
  }

  @Test
  void aThousandFilesLinkInAChain() {
    String[] texts =
        IntStream.range(0, 1000)
            .mapToObj(
                k -> "package p" + k + " const x = " + (k == 999 ? "0" : "p" + (k + 1) + ".x + 1"))
            .toArray(String[]::new);
    assertThat(Conversions.number(TestModels.x(texts), "x")).isEqualTo(999);
  }

  private static String lines(int count, IntFunction<String> line) {
    return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
  }
}
