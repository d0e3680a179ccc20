package org.deadbeat.dsl.evaluation;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.MatrixLiteral;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Signed;
import org.deadbeat.dsl.linking.Target;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Conversions;

/** The value of {@code [LOW, HIGH]}, in which the first is less. */
public record Range(double low, double high) {
  public static Range finite(Evaluator evaluator, Expression expression) {
    Matrix ends =
        Failure.at(
            expression,
            () -> Conversions.matrix(evaluator.list(expression, "a range"), false, "a range"));
    double[] values = ends.toRowMajor();
    if (values.length != 2) {
      String message =
          "a range has two ends, but this has " + Figures.count(values.length, "number");
      throw Place.of(expression)
          .failure(DiagnosticCode.DIMENSION, message, "Write it as in [-1, 1].");
    }
    return ordered(expression, values[0], values[1]);
  }

  /** A range of which either end may be written as {@code inf}. */
  public static Range open(Evaluator evaluator, Expression expression) {
    if (expression instanceof MatrixLiteral literal
        && literal.getFactor() == null
        && literal.getRows().size() == 1) {
      List<Expression> ends = literal.getRows().get(0).getEntries();
      if (ends.size() == 2) {
        return ordered(expression, end(evaluator, ends.get(0)), end(evaluator, ends.get(1)));
      }
    }
    return finite(evaluator, expression);
  }

  private static double end(Evaluator evaluator, Expression end) {
    Expression size = end instanceof Signed signed ? signed.getOperand() : end;
    if (size instanceof Reference name
        && evaluator.linker().linksAround(name).target(name) == Target.Builtin.INFINITY) {
      boolean negative = end instanceof Signed signed && Interpreter.isNegative(signed);
      return negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return evaluator.number(end, "an end of a range");
  }

  private static Range ordered(Expression expression, double low, double high) {
    if (low >= high) {
      String message =
          "this range is empty: " + Figures.full(low) + " is not below " + Figures.full(high);
      throw Place.of(expression)
          .failure(DiagnosticCode.INVALID, message, "Give the lower end first.");
    }
    return new Range(low, high);
  }
}
