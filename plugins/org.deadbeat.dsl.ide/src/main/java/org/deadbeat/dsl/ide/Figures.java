package org.deadbeat.dsl.ide;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Display;
import org.deadbeat.dsl.values.Scalar;
import org.deadbeat.dsl.values.Value;

/** Numbers and tables in plain text, cut down to what fits a hover. */
final class Figures {
  private static final int MOST_ROWS = 12;
  private static final int MOST_COLUMNS = 8;
  private static final int DIGITS = 6;

  private Figures() {}

  static String number(double value, int digits) {
    return Double.isFinite(value)
        ? Display.number(new BigDecimal(value).round(new MathContext(digits)).doubleValue())
        : Double.toString(value);
  }

  static String number(double value) {
    return number(value, DIGITS);
  }

  static String complex(double real, double imaginary, int digits) {
    String sign = imaginary < 0 ? " - " : " + ";
    return number(real, digits)
        + (imaginary == 0 ? "" : sign + number(Math.abs(imaginary), digits) + "i");
  }

  /** A number to twelve digits, or a matrix to six. */
  static String value(Value value) {
    int digits = value.isScalar() ? 2 * DIGITS : DIGITS;
    return table(value.rows(), value.columns(), (i, j) -> scalar(value.at(i, j), digits));
  }

  static String matrix(Matrix matrix) {
    return table(matrix.rows(), matrix.columns(), (i, j) -> number(matrix.get(i, j)));
  }

  /** The roots on a line each, with a conjugate pair as one. */
  static String roots(String variable, List<Complex> roots) {
    List<String> lines =
        roots.stream()
            .filter(root -> root.imag() >= 0)
            .map(root -> complex(root.real(), root.imag(), DIGITS).replace(" + ", " ± "))
            .toList();
    return table(lines.size(), 1, (i, j) -> lines.get(i))
        .lines()
        .map(line -> line.strip().startsWith("…") ? line.strip() : variable + " = " + line.strip())
        .collect(Collectors.joining("\n"));
  }

  /** The first few of a list, with commas. */
  static String list(List<?> items) {
    String shown =
        items.stream().limit(MOST_ROWS).map(String::valueOf).collect(Collectors.joining(", "));
    return items.size() > MOST_ROWS ? shown + ", … (" + items.size() + " in all)" : shown;
  }

  /** Right-aligned columns; what is left out is counted. */
  static String table(int rows, int columns, BiFunction<Integer, Integer, String> cell) {
    List<StringBuilder> lines =
        Stream.generate(StringBuilder::new).limit(Math.min(rows, MOST_ROWS)).toList();
    for (int j = 0; j < Math.min(columns, MOST_COLUMNS); j++) {
      int column = j;
      List<String> cells =
          IntStream.range(0, lines.size()).mapToObj(i -> cell.apply(i, column)).toList();
      int width = cells.stream().mapToInt(String::length).max().orElse(0) + (j > 0 ? 2 : 0);
      for (int i = 0; i < lines.size(); i++) {
        lines.get(i).append(" ".repeat(width - cells.get(i).length())).append(cells.get(i));
      }
    }
    if (columns > MOST_COLUMNS && rows > 0) {
      lines.get(0).append("  … ").append(columns - MOST_COLUMNS).append(" more");
    }
    return String.join("\n", lines)
        + (rows > MOST_ROWS ? "\n… " + (rows - MOST_ROWS) + " more" : "");
  }

  private static String scalar(Scalar scalar, int digits) {
    if (scalar instanceof Scalar.Complex number) {
      return complex(number.real().toDouble(), number.imaginary().toDouble(), digits);
    }
    return scalar instanceof Scalar.Real real ? number(real.toDouble(), digits) : "a function";
  }
}
