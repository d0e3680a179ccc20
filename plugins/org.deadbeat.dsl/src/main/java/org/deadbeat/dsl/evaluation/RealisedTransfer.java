package org.deadbeat.dsl.evaluation;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.TransferFunction;
import org.deadbeat.core.TransferFunction.Realization;
import org.deadbeat.core.TransferFunction.Variable;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Product;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Scalar;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.values.ValueException;

/**
 * The core's minimal realisation of a transfer statement.
 *
 * @param deadTimes for each input, in seconds
 */
public record RealisedTransfer(Realization parts, List<Double> deadTimes) {
  private record Factors(TransferFunction rational, List<Double> deadTimes) {}

  /**
   * Reads the statement.
   *
   * @param evaluators the evaluator of the matrices tells whether the result is exact
   */
  static RealisedTransfer of(Transfer transfer, Evaluators evaluators) {
    Variable variable = variable(transfer);
    try {
      Factors factors =
          evaluators.polynomials(
              evaluator ->
                  Failure.at(transfer.getValue(), () -> factors(transfer, variable, evaluator)));
      Realization parts = factors.rational.realize();
      return new RealisedTransfer(
          evaluators.isExact()
              ? parts
              : new Realization(
                  rounded(parts.a()), rounded(parts.b()), rounded(parts.c()), rounded(parts.d())),
          factors.deadTimes);
    } catch (DesignException refusal) {
      Finding first = refusal.findings().get(0);
      throw Place.of(transfer)
          .failure(DiagnosticCode.of(first.code()), first.message(), first.remedy());
    }
  }

  /** The matrix that a name such as P.C means. */
  Value matrix(String name, boolean exact) {
    Matrix matrix =
        switch (name.charAt(name.length() - 1)) {
          case 'A' -> parts.a();
          case 'B' -> parts.b();
          case 'C' -> parts.c();
          default -> parts.d();
        };
    return exact ? Conversions.value(matrix) : new Value.Doubles(matrix);
  }

  private static Variable variable(Transfer transfer) {
    return switch (transfer.getVariable()) {
      case "s" -> Variable.S;
      case "z" -> Variable.Z;
      case "d" -> Variable.D;
      default ->
          throw Place.of(transfer)
              .firstToken()
              .failure(
                  DiagnosticCode.INVALID,
                  "a transfer function is not written in " + Spelling.quote(transfer.getVariable()),
                  "Use s for continuous time, z for discrete time, or d for the delay 1/z.");
    };
  }

  private static Factors factors(Transfer transfer, Variable variable, Evaluator evaluator) {
    Function<Scalar, Polynomial> top = entry -> Conversions.numerator(entry, evaluator.isExact());
    if (transfer.getValue() instanceof Product product
        && product.getOperators().equals(List.of("\\"))) {
      Value left = evaluator.value(product.getOperands().get(0));
      Value right = evaluator.value(product.getOperands().get(1));
      boolean fits =
          left.rows() == left.columns() && left.rows() == right.rows() && right.size() > 0;
      if (fits && Conversions.isPolynomial(left) && Conversions.isPolynomial(right)) {
        return new Factors(
            TransferFunction.leftFraction(variable, table(left, top), table(right, top)),
            Collections.nCopies(right.columns(), 0.0));
      }
    }
    Value value = evaluator.value(transfer.getValue());
    return new Factors(
        TransferFunction.ofEntries(
            variable,
            table(value, top),
            table(value, entry -> Conversions.denominator(entry, evaluator.isExact()))),
        IntStream.range(0, value.columns()).mapToObj(j -> deadTime(value, j, variable)).toList());
  }

  /** That of every entry of a column which is not zero. */
  private static double deadTime(Value value, int column, Variable variable) {
    DoubleSummaryStatistics times =
        IntStream.range(0, value.rows())
            .mapToObj(i -> value.at(i, column))
            .filter(entry -> !entry.isZero())
            .mapToDouble(Conversions::deadTime)
            .summaryStatistics();
    if (times.getCount() == 0 || (times.getMin() == 0 && times.getMax() == 0)) {
      return 0;
    }
    if (variable != Variable.S) {
      throw new ValueException(
          DiagnosticCode.INVALID,
          "the variable cannot stand in 'exp' of a discrete transfer function",
          "For a dead time, give the plant a 'delay'.");
    }
    if (times.getMin() < 0) {
      throw new ValueException(
          DiagnosticCode.IMPROPER,
          "a dead time of "
              + Figures.of(times.getMin())
              + " s would have the output precede the input",
          "Check the sign: a dead time of 8 s is exp(-8*s).");
    }
    if (times.getMax() - times.getMin() > 4 * Math.ulp(times.getMax())) {
      throw new ValueException(
          DiagnosticCode.UNSUPPORTED,
          "column "
              + (column + 1)
              + " has dead times from "
              + Figures.of(times.getMin())
              + " s to "
              + Figures.of(times.getMax())
              + " s, but an input takes only one",
          "Give the whole column the shortest, and the rest, T, as a factor (2 - T*s)/(2 + T*s).");
    }
    return times.getMax();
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
