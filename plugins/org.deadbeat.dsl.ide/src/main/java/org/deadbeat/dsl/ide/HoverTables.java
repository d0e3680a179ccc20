package org.deadbeat.dsl.ide;

import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.values.Scalar;
import org.deadbeat.dsl.values.Value;

/** Tables in plain text, cut down to what fits a hover. */
final class HoverTables {
  private static final int MOST_ROWS = 12;
  private static final int MOST_COLUMNS = 8;
  static final int DIGITS = 6;

  private HoverTables() {}

  /** A number to twelve digits, or a matrix to six. */
  static String value(Value value) {
    int digits = value.isScalar() ? 2 * DIGITS : DIGITS;
    return table(value.rows(), value.columns(), (i, j) -> scalar(value.at(i, j), digits));
  }

  static String matrix(Matrix matrix) {
    return table(matrix.rows(), matrix.columns(), (i, j) -> Figures.of(matrix.get(i, j), DIGITS));
  }

  /** The roots on a line each, with a conjugate pair as one. */
  static String roots(String variable, List<Complex> roots) {
    List<String> lines =
        roots.stream()
            .filter(root -> root.imag() >= 0)
            .map(root -> Figures.of(root, DIGITS).replace(" + ", " ± "))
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
      return Figures.of(
          Complex.ofCartesian(number.real().toDouble(), number.imaginary().toDouble()), digits);
    }
    return scalar instanceof Scalar.Real real ? Figures.of(real.toDouble(), digits) : "a function";
  }
}
