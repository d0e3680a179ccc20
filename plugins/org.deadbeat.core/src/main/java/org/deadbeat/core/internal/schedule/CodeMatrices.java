package org.deadbeat.core.internal.schedule;

import java.util.List;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;

/** Multiplies code out. */
final class CodeMatrices {
  private CodeMatrices() {}

  /** The controller with the code's states. Its last reference is the number one. */
  static Controller of(Realisation code) {
    Numbering numbers = code.numbering();
    int given = numbers.value(0);
    double[][] rows = new double[code.variableCount()][given];
    for (int v = 0; v < given; v++) {
      rows[v][v] = 1;
    }
    int next = given;
    for (List<WeightedSum> sums : List.of(code.early(), code.late())) {
      for (WeightedSum sum : sums) {
        rows[next++] = row(sum, rows, given);
      }
    }
    Matrix commands = matrix(code.commands(), rows, given);
    Matrix open = matrix(code.next(), rows, given);
    Matrix e = open.columnRange(numbers.applied(0), given);
    Matrix closed = open.plus(e.times(commands));
    return new Controller(
        closed.columnRange(0, numbers.states()),
        closed.columnRange(numbers.states(), numbers.reference(0)),
        commands.columnRange(0, numbers.states()),
        commands.columnRange(numbers.states(), numbers.reference(0)),
        closed.columnRange(numbers.reference(0), numbers.applied(0)),
        commands.columnRange(numbers.reference(0), numbers.applied(0)),
        e);
  }

  private static Matrix matrix(List<WeightedSum> sums, double[][] rows, int width) {
    List<double[]> found = sums.stream().map(sum -> row(sum, rows, width)).toList();
    return Matrix.generate(found.size(), width, (i, j) -> found.get(i)[j]);
  }

  private static double[] row(WeightedSum sum, double[][] rows, int width) {
    double[] row = new double[width];
    for (int term = 0; term < sum.size(); term++) {
      for (int j = 0; j < width; j++) {
        row[j] += sum.factor(term) * rows[sum.source(term)][j];
      }
    }
    return row;
  }
}
