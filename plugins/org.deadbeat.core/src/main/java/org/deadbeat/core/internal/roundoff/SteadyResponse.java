package org.deadbeat.core.internal.roundoff;

import java.util.Optional;
import org.apache.commons.numbers.core.Sum;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.multiprecision.MpLu;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * A loop's lasting motion with no rounding but that of its factors, under a reference that is the
 * first entry of {@code w[k+1] = S w}. Each variable is then a row times w, and those rows solve a
 * linear system. What the computed ones leave of it is bounded, and counts as one more error.
 */
final class SteadyResponse {
  private static final double PAIR_BUDGET = 2e7;

  private final LinearLoop loop;
  private final Matrix generator;
  private final int width;

  /** A row for each variable and entry of w, a column for each reference; in two parts. */
  private final Matrix leading;

  private final Matrix trailing;

  private SteadyResponse(LinearLoop loop, Matrix generator, MpMatrix solution) {
    this.loop = loop;
    this.generator = generator;
    width = generator.rows();
    leading = solution.toMatrix();
    trailing = solution.minus(solution.precision().of(leading)).toMatrix();
  }

  /** Empty if the loop has a pole of S. */
  static Optional<SteadyResponse> of(LinearLoop loop, Matrix generator) {
    int width = generator.rows();
    int size = width * loop.size();
    double[][] system = new double[size][size];
    for (int v = 0; v < loop.size(); v++) {
      WeightedSum equation = loop.equation(v);
      for (int c = 0; c < width; c++) {
        double[] row = system[width * v + c];
        for (int e = 0; e < width; e++) {
          row[width * v + e] = advance(loop, generator, v, e, c);
        }
        for (int i = 0; i < equation.size(); i++) {
          row[width * equation.source(i) + c] -= equation.factor(i);
        }
      }
    }
    Matrix given =
        Matrix.generate(
            size,
            loop.references().size(),
            (i, j) -> i == width * loop.references().get(j) ? 1 : 0);
    Precision precision =
        Precision.DOUBLE_DOUBLE.affords((double) size * size * size / 3, PAIR_BUDGET)
            ? Precision.DOUBLE_DOUBLE
            : Precision.DOUBLE;
    return MpLu.solve(precision.of(Matrix.of(system)), precision.of(given))
        .map(solution -> new SteadyResponse(loop, generator, solution));
  }

  Matrix generator() {
    return generator;
  }

  /** What multiplies this entry of w in a variable, under this reference. */
  double factor(int variable, int entry, int reference) {
    return leading.get(width * variable + entry, reference);
  }

  /** The most that the variable reaches while no entry of any reference's w exceeds one. */
  double size(int variable) {
    return distance(variable, -1);
  }

  /** The same for the error in this row of the tracked output. */
  double error(int row) {
    return distance(loop.tracked().get(row), row);
  }

  /** The same for what this motion misses the variable's equation by. */
  double residual(int variable) {
    WeightedSum equation = loop.equation(variable);
    double terms = 2.0 * (equation.size() + width) + 1;
    double bound = 0;
    for (int j = 0; j < leading.columns(); j++) {
      for (int c = 0; c < width; c++) {
        Sum sum = Sum.of(c == 0 && loop.references().get(j) == variable ? 1 : 0);
        double magnitude = 0;
        for (int e = 0; e < width; e++) {
          magnitude += add(sum, -advance(loop, generator, variable, e, c), width * variable + e, j);
        }
        for (int i = 0; i < equation.size(); i++) {
          magnitude += add(sum, equation.factor(i), width * equation.source(i) + c, j);
        }
        // A compensated sum of n terms errs by at most (n u)^2 of their magnitudes.
        double share = terms * Math.ulp(1.0);
        bound += Math.abs(sum.getAsDouble()) + share * share * magnitude;
      }
    }
    return bound;
  }

  private double distance(int variable, int reference) {
    double sum = 0;
    for (int j = 0; j < leading.columns(); j++) {
      for (int c = 0; c < width; c++) {
        double wanted = j == reference && c == 0 ? 1 : 0;
        int row = width * variable + c;
        sum += Math.abs(leading.get(row, j) - wanted) + Math.abs(trailing.get(row, j));
      }
    }
    return sum;
  }

  private double add(Sum sum, double factor, int row, int column) {
    sum.addProduct(factor, leading.get(row, column)).addProduct(factor, trailing.get(row, column));
    return Math.abs(factor * leading.get(row, column));
  }

  /** The left side of a state's equation is a sample on, which multiplies its row by S. */
  private static double advance(LinearLoop loop, Matrix generator, int variable, int from, int to) {
    if (variable < loop.states()) {
      return generator.get(from, to);
    }
    return from == to ? 1 : 0;
  }
}
