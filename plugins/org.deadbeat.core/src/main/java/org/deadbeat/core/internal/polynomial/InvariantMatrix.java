package org.deadbeat.core.internal.polynomial;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;

/**
 * Rosenbrock's construction of a column-reduced matrix with given invariant polynomials and column
 * degrees. It starts from a diagonal matrix and moves one degree at a time from a column that has
 * too many to one that has too few. It searches for no pivot and decides no rank.
 */
public final class InvariantMatrix {
  private InvariantMatrix() {}

  /**
   * The matrix.
   *
   * @param diagonal the entries of a diagonal matrix with the invariants, by descending degree;
   *     trailing ones may be left out
   * @param degrees descending, and meeting Rosenbrock's inequalities with those
   */
  public static <T> PolynomialMatrix<T> of(
      Field<T> field, List<PolynomialMatrix<T>> diagonal, List<Integer> degrees) {
    int m = degrees.size();
    PolynomialMatrix<T> matrix = PolynomialMatrix.constant(FieldMatrix.zeros(field, m, m));
    List<Integer> present = new ArrayList<>();
    for (int i = 0; i < m; i++) {
      int place = i;
      PolynomialMatrix<T> entry =
          i < diagonal.size()
              ? diagonal.get(i)
              : PolynomialMatrix.constant(FieldMatrix.identity(field, 1));
      matrix = matrix.plus(entry.map(coefficient -> coefficient.embed(m, m, place, place)));
      present.add(entry.degree());
    }
    for (int poor = 0; poor < m; poor++) {
      for (int rich = poor - 1; rich >= 0; rich--) {
        while (present.get(poor) < degrees.get(poor) && present.get(rich) > degrees.get(rich)) {
          matrix = moveDegree(matrix, present, rich, poor);
        }
      }
    }
    if (!present.equals(degrees)) {
      throw new IllegalArgumentException("no matrix has these invariants and degrees " + degrees);
    }
    return matrix;
  }

  private static <T> PolynomialMatrix<T> moveDegree(
      PolynomialMatrix<T> matrix, List<Integer> degrees, int rich, int poor) {
    Field<T> field = matrix.field();
    int m = degrees.size();
    FieldMatrix<T> unit = FieldMatrix.pattern(field, m, m, (i, j) -> i == rich && j == poor);
    PolynomialMatrix<T> monic = matrix.after(matrix.columnCoefficients(degrees).inverse());
    // Adding z times row 'poor' to row 'rich' puts the leading terms of both columns in that row.
    PolynomialMatrix<T> raised = monic.plus(monic.after(unit).shift(1));
    T leading = raised.get(degrees.get(rich), rich, rich);
    int gap = degrees.get(rich) - degrees.get(poor) - 1;
    PolynomialMatrix<T> lowered =
        raised.minus(raised.times(unit.transpose().scale(leading)).shift(gap));
    degrees.set(rich, degrees.get(rich) - 1);
    degrees.set(poor, degrees.get(poor) + 1);
    return PolynomialMatrix.generate(
        lowered.degree(),
        power ->
            FieldMatrix.generate(
                field,
                m,
                m,
                (i, j) -> power <= degrees.get(j) ? lowered.get(power, i, j) : field.zero()));
  }
}
