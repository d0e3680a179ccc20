package org.deadbeat.dsl.mapping;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.TransferFunction;
import org.deadbeat.core.TransferFunction.Realization;
import org.deadbeat.core.TransferFunction.Variable;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Product;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Scalar;
import org.deadbeat.dsl.values.Value;

/** Maps a transfer statement to the core's minimal realisation of it. */
final class TransferMapper {
  private final Transfer transfer;
  private final Evaluators evaluators;

  TransferMapper(Transfer transfer, Evaluators evaluators) {
    this.transfer = transfer;
    this.evaluators = evaluators;
  }

  Realization read() {
    Variable variable =
        switch (transfer.getVariable()) {
          case "s" -> Variable.S;
          case "z" -> Variable.Z;
          case "d" -> Variable.D;
          default ->
              throw Place.of(transfer)
                  .firstToken()
                  .failure(
                      DiagnosticCode.INVALID,
                      "a transfer function is not written in "
                          + Spelling.quote(transfer.getVariable()),
                      "Use s for continuous time, z for discrete time, or d for the delay 1/z.");
        };
    Expression expression = transfer.getValue();
    Realization parts =
        evaluators
            .polynomials(evaluator -> Failure.at(expression, () -> function(variable, evaluator)))
            .realize();
    return evaluators.isExact()
        ? parts
        : new Realization(
            rounded(parts.a()), rounded(parts.b()), rounded(parts.c()), rounded(parts.d()));
  }

  private TransferFunction function(Variable variable, Evaluator evaluator) {
    Function<Scalar, Polynomial> top = entry -> Conversions.numerator(entry, evaluator.isExact());
    if (transfer.getValue() instanceof Product product
        && product.getOperators().equals(List.of("\\"))) {
      Value left = evaluator.value(product.getOperands().get(0));
      Value right = evaluator.value(product.getOperands().get(1));
      boolean fits =
          left.rows() == left.columns() && left.rows() == right.rows() && right.size() > 0;
      if (fits && Conversions.isPolynomial(left) && Conversions.isPolynomial(right)) {
        return TransferFunction.leftFraction(variable, table(left, top), table(right, top));
      }
    }
    Value value = evaluator.value(transfer.getValue());
    return TransferFunction.ofEntries(
        variable,
        table(value, top),
        table(value, entry -> Conversions.denominator(entry, evaluator.isExact())));
  }

  private static List<List<Polynomial>> table(Value value, Function<Scalar, Polynomial> part) {
    return IntStream.range(0, value.rows())
        .mapToObj(
            i ->
                IntStream.range(0, value.columns())
                    .mapToObj(j -> part.apply(value.at(i, j)))
                    .toList())
        .toList();
  }

  private static Matrix rounded(Matrix matrix) {
    return Matrix.generate(matrix.rows(), matrix.columns(), matrix::get);
  }
}
