package org.deadbeat.dsl.values;

import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.LinearSystems;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Scalar.Fraction;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Value.Doubles;

/** Solves {@code A X = B} for a square A, in the way that suits its entries. */
final class Division {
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
    if (holds(a, Ratio.class)) {
      return byAdjugate(exactly(a), exactly(b));
    }
    return holds(a, Scalar.Varying.class) || holds(b, Scalar.Varying.class)
        ? Formulas.solve(a, b, scalars)
        : inFractions(a, b);
  }

  private Matrix byLu(Matrix a, Matrix b) {
    calculator.budget().spendFlops(3.0 * a.rows() * a.rows() * (a.rows() + b.columns()));
    return LinearSystems.solve(a, b).orElseThrow(ValueException::singular);
  }

  /** A complex system is the real one {@code [Re -Im; Im Re]}. */
  private Value inFractions(Value a, Value b) {
    int order = a.rows();
    boolean complex = holds(a, Scalar.Complex.class) || holds(b, Scalar.Complex.class);
    if (holds(b, Ratio.class)) {
      return calculator.times(inFractions(a, calculator.identity(order, order)), exactly(b));
    }
    Matrix left = part(a, Numbers::real);
    Matrix right = part(b, Numbers::real);
    if (complex) {
      left =
          left.beside(part(a, entry -> Numbers.imaginary(Numbers.negate(entry))))
              .above(part(a, Numbers::imaginary).beside(left));
      right = right.above(part(b, Numbers::imaginary));
    }
    Matrix x = solveExactly(left, right);
    return Value.generate(
        order,
        b.columns(),
        (i, j) ->
            Scalar.Complex.of(entry(x, i, j), complex ? entry(x, order + i, j) : Scalar.ZERO));
  }

  private static Matrix solveExactly(Matrix a, Matrix b) {
    try {
      return LinearSystems.solveExactly(a, b).orElseThrow(ValueException::singular);
    } catch (DesignException tooLong) {
      throw Budget.tooMuchWork();
    }
  }

  private static Matrix part(Value x, Function<Scalar, Scalar.Real> part) {
    return Matrix.exact(x.rows(), x.columns(), (i, j) -> part.apply(x.at(i, j)).toFraction());
  }

  /** Each entry that is not zero took about an operation for each row. */
  private Fraction entry(Matrix x, int row, int column) {
    BigFraction value = Numbers.withSignOnTop(x.fraction(row, column));
    for (int k = 0; k < x.rows() && value.signum() != 0; k++) {
      calculator.budget().spendOn(value);
    }
    return new Fraction(value);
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

  private static boolean holds(Value x, Class<? extends Scalar> kind) {
    return IntStream.range(0, x.size()).anyMatch(k -> kind.isInstance(x.at(k)));
  }

  private Value exactly(Value x) {
    return calculator.map(x, entry -> entry instanceof Ratio ? entry : Numbers.exactly(entry));
  }
}
