package org.deadbeat.dsl.values;

import java.util.Comparator;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.formula.Formula;
import org.deadbeat.core.formula.SystemFormulas;
import org.deadbeat.core.formula.SystemFormulas.Quotient;
import org.deadbeat.core.formula.Tape;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Scalar.Real;
import org.deadbeat.dsl.values.Scalar.Varying;

/** Arithmetic on what depends on a varied constant, which is recorded and not carried out. */
public final class Formulas {
  private Formulas() {}

  /** Any real entry as a formula. */
  public static Formula of(Tape tape, Scalar entry) {
    if (entry instanceof Varying varying) {
      return varying.formula();
    }
    if (!(entry instanceof Real real)) {
      throw new ValueException(DiagnosticCode.UNSUPPORTED, "a value may not be real", "");
    }
    double nearest = real.toDouble();
    boolean exact = BigFraction.from(nearest).subtract(real.toFraction()).signum() == 0;
    return exact ? tape.constant(nearest) : tape.rounded(nearest);
  }

  public static List<List<Formula>> matrix(Tape tape, Value value) {
    return SystemFormulas.table(value.rows(), value.columns(), (i, j) -> of(tape, value.at(i, j)));
  }

  /** An entry of a transfer function, without its dead time. */
  public static Quotient quotient(Tape tape, Scalar entry) {
    Ratio ratio = Scalars.asRatio(entry);
    return new Quotient(
        ratio.numerator().stream().map(term -> of(tape, term)).toList(),
        ratio.denominator().stream().map(term -> of(tape, term)).toList());
  }

  /** In seconds. */
  public static Real deadTime(Scalar entry) {
    return Scalars.asRatio(entry).deadTime();
  }

  static boolean eitherVaries(Scalar x, Scalar y) {
    return x instanceof Varying || y instanceof Varying;
  }

  /** At least one of the two varies. */
  static Real combine(Real x, Real y, BinaryOperator<Formula> operation) {
    Tape tape = ((Varying) (x instanceof Varying ? x : y)).formula().tape();
    Formula result = operation.apply(of(tape, x), of(tape, y));
    return result.is(0) ? Scalar.ZERO : new Varying(result);
  }

  static Real apply(String function, Formula x) {
    return new Varying(
        switch (function) {
          case "abs" -> x.abs();
          case "sqrt" -> x.sqrt();
          case "exp" -> x.exp();
          case "log" -> x.log();
          case "sin" -> x.sin();
          case "cos" -> x.cos();
          case "tan" -> x.sin().over(x.cos());
          default -> throw notANumber();
        });
  }

  /** A power that is not whole. */
  static Real power(Real base, Real exponent) {
    return combine(base, exponent, (x, y) -> y.is(0.5) ? x.sqrt() : x.log().times(y).exp());
  }

  /** Records Gauss and Jordan's elimination for {@code A X = B}. */
  static Value solve(Value a, Value b, Scalars scalars) {
    int order = a.rows();
    Scalar[][] table = new Scalar[order][order + b.columns()];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < table[i].length; j++) {
        Scalar entry = j < order ? a.at(i, j) : b.at(i, j - order);
        table[i][j] = entry instanceof Ratio ? entry : Numbers.exactly(entry);
      }
    }
    for (int k = 0; k < order; k++) {
      int found = pivotRow(table, k);
      Scalar[] pivot = table[found];
      table[found] = table[k];
      table[k] = pivot;
      for (int j = k + 1; j < pivot.length; j++) {
        pivot[j] = scalars.over(pivot[j], pivot[k]);
      }
      for (int i = 0; i < order; i++) {
        Scalar factor = Scalars.negate(table[i][k]);
        for (int j = k + 1; i != k && !factor.isZero() && j < pivot.length; j++) {
          table[i][j] = scalars.plus(table[i][j], scalars.times(factor, pivot[j]));
        }
      }
    }
    return Value.generate(order, b.columns(), (i, j) -> table[i][order + j]);
  }

  /** The likeliest to stay away from zero: a constant, or else the largest nominally. */
  private static int pivotRow(Scalar[][] table, int k) {
    return IntStream.range(k, table.length)
        .boxed()
        .max(
            Comparator.comparing(
                    (Integer i) -> !(table[i][k] instanceof Varying || table[i][k].isZero()))
                .thenComparingDouble(
                    i ->
                        table[i][k] instanceof Varying varying
                            ? Math.abs(varying.formula().nominal())
                            : Numbers.magnitude(table[i][k])))
        .orElseThrow();
  }

  static ValueException notANumber() {
    return new ValueException(
        DiagnosticCode.UNSUPPORTED, "a size, a complex number or a realisation varies", "");
  }
}
