package org.deadbeat.dsl.values;

import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Scalar.Fraction;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Value.Doubles;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/** Solves {@code A X = B} for a square A, in the way that suits its entries. */
final class Division {
  /** With a larger condition number, after scaling, no digit of an inverse can be trusted. */
  private static final double SINGULAR = 1e15;

  private final Calculator calculator;
  private final Scalars scalars;

  Division(Calculator calculator) {
    this.calculator = calculator;
    scalars = calculator.scalars();
  }

  Value solve(Value a, Value b) {
    if (b.size() == 0) {
      return b;
    }
    if (a instanceof Doubles left) {
      return b instanceof Doubles right
          ? new Doubles(byLu(left.matrix(), right.matrix()))
          : calculator.times(solve(a, calculator.identity(a.rows(), a.rows())), b);
    }
    boolean functions = IntStream.range(0, a.size()).anyMatch(k -> a.at(k) instanceof Ratio);
    return functions ? byAdjugate(exactly(a), exactly(b)) : byElimination(exactly(a), exactly(b));
  }

  /** Rows and columns are first scaled by powers of two, so that units do not matter. */
  private Matrix byLu(Matrix a, Matrix b) {
    int order = a.rows();
    calculator.budget().spendFlops(3.0 * order * order * (order + b.columns()));
    double[] rows = scales(a);
    Matrix scaledRows = Matrix.generate(order, order, (i, j) -> a.get(i, j) * rows[i]);
    double[] columns = scales(scaledRows.transpose());
    DMatrixRMaj scaled = new DMatrixRMaj(scaledRows.toArray());
    CommonOps_DDRM.multCols(scaled, columns);
    double norm = NormOps_DDRM.inducedP1(scaled);
    LinearSolverDense<DMatrixRMaj> solver = LinearSolverFactory_DDRM.lu(order);
    DMatrixRMaj inverse = new DMatrixRMaj(order, order);
    if (!solver.setA(scaled)) {
      throw ValueException.singular();
    }
    solver.invert(inverse);
    if (!(norm * CommonOps_DDRM.elementSumAbs(inverse) / order < SINGULAR)) {
      throw ValueException.singular();
    }
    DMatrixRMaj right = new DMatrixRMaj(b.toArray());
    CommonOps_DDRM.multRows(rows, right);
    DMatrixRMaj solution = new DMatrixRMaj(order, b.columns());
    solver.solve(right, solution);
    return Matrix.generate(order, b.columns(), (i, j) -> solution.get(i, j) * columns[i]);
  }

  private static double[] scales(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToDouble(i -> Math.scalb(1.0, -Math.getExponent(matrix.rowRange(i, i + 1).maxAbs())))
        .toArray();
  }

  /** Gauss and Jordan's, in exact numbers. */
  private Value byElimination(Value a, Value b) {
    int order = a.rows();
    Scalar[][] table = new Scalar[order][order + b.columns()];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < table[i].length; j++) {
        table[i][j] = j < order ? a.at(i, j) : b.at(i, j - order);
      }
    }
    for (int k = 0; k < order; k++) {
      int column = k;
      int found =
          IntStream.range(k, order)
              .filter(i -> !table[i][column].isZero())
              .findFirst()
              .orElseThrow(ValueException::singular);
      Scalar[] pivot = table[found];
      table[found] = table[k];
      table[k] = pivot;
      for (int j = pivot.length - 1; j >= k; j--) {
        pivot[j] = scalars.over(pivot[j], pivot[k]);
      }
      for (int i = 0; i < order; i++) {
        Scalar factor = Scalars.negate(table[i][k]);
        for (int j = k; i != k && !factor.isZero() && j < pivot.length; j++) {
          table[i][j] = scalars.plus(table[i][j], scalars.times(factor, pivot[j]));
        }
      }
    }
    return Value.generate(order, b.columns(), (i, j) -> table[i][order + j]);
  }

  /**
   * Faddeev and LeVerrier's recursion divides only once, so degrees grow no more than they must.
   */
  private Value byAdjugate(Value a, Value b) {
    int order = a.rows();
    Value adjugate = Value.generate(order, order, (i, j) -> i.equals(j) ? Scalar.ONE : Scalar.ZERO);
    for (int k = 1; ; k++) {
      Value product = exactly(calculator.times(a, adjugate));
      Scalar trace = Scalar.ZERO;
      for (int i = 0; i < order; i++) {
        trace = scalars.plus(trace, product.at(i, i));
      }
      Scalar mean = scalars.over(trace, new Fraction(BigFraction.of(k)));
      if (k == order && mean.isZero()) {
        throw ValueException.singular();
      }
      if (k == order) {
        return calculator.over(calculator.times(adjugate, b), Value.of(mean));
      }
      Scalar shift = Scalars.negate(mean);
      adjugate =
          Value.generate(
              order,
              order,
              (i, j) -> i.equals(j) ? scalars.plus(product.at(i, j), shift) : product.at(i, j));
    }
  }

  private Value exactly(Value x) {
    return calculator.map(x, entry -> entry instanceof Ratio ? entry : Numbers.exactly(entry));
  }
}
