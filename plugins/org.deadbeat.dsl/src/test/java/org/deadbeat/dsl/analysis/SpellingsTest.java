package org.deadbeat.dsl.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Conversions;
import org.junit.jupiter.api.Test;

/** Any matrix, printed in any accepted way, reads back to the same bits. */
class SpellingsTest {
  private final Random random = new Random(20_260_101);

  @Test
  void matlabAndPdfSpellingsKeepEveryBit() {
    for (int trial = 0; trial < 600; trial++) {
      Matrix matrix = anyMatrix();
      String end = pick("\n", "\r\n", "\r");
      Supplier<String> gap =
          () -> pick(" ", ",", ", ", " , ", "\t", "\u00a0", "   ", " ..." + end, " /* - */ ");
      Supplier<String> row =
          () -> pick(";", " ; ", end, ";" + end, "," + end, " % a; b" + end + end, " # ]" + end);
      String body = join(matrix.rows(), row, i -> line(matrix, i, gap));
      assertReadsBack(
          "[" + pick("", " ", end) + body + pick("", ";", end, ";" + end) + "]", matrix);
    }
  }

  @Test
  void pythonSpellingsKeepEveryBit() {
    for (int trial = 0; trial < 300; trial++) {
      Matrix matrix = anyMatrix();
      boolean array = random.nextBoolean();
      String gap = pick(", ", ",", " ", "  ");
      String between = gap.contains(",") ? pick(", ", ",\n ") : pick(" ", "\n ");
      Supplier<String> wrapping = () -> array && random.nextInt(4) == 0 ? gap + "\n " : gap;
      String list =
          "["
              + join(matrix.rows(), () -> between, i -> "[" + line(matrix, i, wrapping) + "]")
              + "]";
      assertReadsBack(array ? pick("array(", "np.array(") + list + ")" : list, matrix);
    }
  }

  @Test
  void rowsThatNumpyWrappedAreReadRightlyOrRefused() {
    for (int columns = 5; columns <= 13; columns++) {
      Matrix matrix = Matrix.generate(3, columns, (i, j) -> random.nextInt(1999) - 999);
      IntFunction<String> row =
          i ->
              join(
                  matrix.columns(),
                  () -> "",
                  j ->
                      (j == 0 ? "" : j % 4 == 0 ? "\n  " : " ")
                          + String.format(Locale.ROOT, "% .8e", matrix.get(i, j)));
      String printed = "[" + join(3, () -> "\n ", i -> "[" + row.apply(i) + "]") + "]";
      assertReadsBack("array(" + printed + ")", matrix);
      if (columns % 4 == 0) {
        assertThat(TestModels.codes("const x = " + printed)).containsExactly("syntax");
      } else {
        assertReadsBack(printed, matrix);
      }
    }
  }

  @Test
  void aCommonFactorMovesTheDecimalPointOfEveryEntry() {
    for (int trial = 0; trial < 100; trial++) {
      int power = random.nextInt(25) - 12;
      Matrix digits =
          Matrix.generate(3, 1 + random.nextInt(12), (i, j) -> random.nextInt(199_999) - 99_999);
      String body =
          join(
              3,
              () -> "\n",
              i ->
                  join(
                      digits.columns(),
                      () -> "   ",
                      j -> BigDecimal.valueOf((long) digits.get(i, j), 4).toPlainString()));
      Matrix meant =
          Matrix.generate(
              3,
              digits.columns(),
              (i, j) -> BigDecimal.valueOf((long) digits.get(i, j), 4 - power).doubleValue());
      assertReadsBack(String.format(Locale.ROOT, "[\n   1.0e%+03d *\n\n%s\n]", power, body), meant);
    }
  }

  private static void assertReadsBack(String typed, Matrix meant) {
    assertThat(Conversions.matrix(TestModels.x("const x = " + typed), false, "x"))
        .as(typed)
        .isEqualTo(meant);
  }

  private Matrix anyMatrix() {
    return Matrix.generate(1 + random.nextInt(4), 1 + random.nextInt(12), (i, j) -> anyNumber());
  }

  private double anyNumber() {
    double bits = Double.longBitsToDouble(random.nextLong());
    List<Double> edges = List.of(0.0, -0.0, Double.MIN_VALUE, -Double.MAX_VALUE, 1e23, 0.1);
    return switch (random.nextInt(4)) {
      case 0 -> Double.isFinite(bits) ? bits : 1;
      case 1 -> random.nextInt(19) - 9;
      case 2 -> edges.get(random.nextInt(edges.size()));
      default -> random.nextGaussian();
    };
  }

  private String line(Matrix matrix, int row, Supplier<String> gap) {
    return join(matrix.columns(), gap, column -> spell(matrix.get(row, column)));
  }

  private String spell(double number) {
    String shortest = Double.toString(Math.abs(number));
    String digits =
        pick(
            shortest,
            shortest.replaceFirst("\\.0$", pick("", ".")).replaceFirst("^0\\.(\\d)", ".$1"),
            String.format(Locale.ROOT, "%.17e", Math.abs(number)).replace("-", pick("-", "−")),
            new BigDecimal(Math.abs(number)).toPlainString(),
            "(" + shortest + ")");
    return (Math.copySign(1, number) < 0 ? pick("-", "−") : pick("", "", "+")) + digits;
  }

  private static String join(int count, Supplier<String> between, IntFunction<String> part) {
    return IntStream.range(0, count)
        .mapToObj(k -> (k == 0 ? "" : between.get()) + part.apply(k))
        .collect(Collectors.joining());
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
