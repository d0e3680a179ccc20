package org.deadbeat.dsl.values;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.values.Scalar.Real;
import org.deadbeat.dsl.values.Value.Doubles;

/** The built-in functions. */
final class Functions {
  private final Calculator calculator;

  Functions(Calculator calculator) {
    this.calculator = calculator;
  }

  Value call(String function, List<Value> arguments) {
    return switch (function) {
      case "eye", "zeros", "ones" -> sized(function, arguments);
      case "blkdiag" -> blockDiagonal(arguments);
      case "array" -> only(function, arguments);
      case "diag" -> diagonal(only(function, arguments));
      case "inv" -> inverse(only(function, arguments));
      default -> entryByEntry(function, only(function, arguments));
    };
  }

  private Value entryByEntry(String function, Value x) {
    Elementary elementary = new Elementary(calculator);
    calculator.budget().spend(x.size() / 4.0);
    if (x instanceof Doubles && x.size() > 1) {
      // Row by row, a large real matrix never exists as one object an entry.
      Blocks rows = calculator.blocks();
      for (int i = 0; i < x.rows(); i++) {
        int row = i;
        rows.add(
            Value.generate(1, x.columns(), (k, j) -> elementary.apply(function, x.at(row, j))));
        rows.endRow();
      }
      return rows.join();
    }
    return calculator.map(x, entry -> elementary.apply(function, entry));
  }

  private Value sized(String function, List<Value> arguments) {
    boolean pair = arguments.size() == 1 && arguments.get(0).size() == 2;
    boolean numbers = arguments.stream().allMatch(Value::isScalar);
    if (!pair && !(numbers && (arguments.size() == 1 || arguments.size() == 2))) {
      throw new ValueException(
          DiagnosticCode.INVALID,
          "'" + function + "' takes one size, or the numbers of rows and columns",
          "Write it as in " + function + "(3) or " + function + "(3, 2).");
    }
    Value last = arguments.get(arguments.size() - 1);
    double rows = count(arguments.get(0).at(0));
    double columns = count(last.at(last.size() - 1));
    Budget.checkSize(rows, columns, !calculator.isExact());
    int fill = function.equals("ones") ? 1 : 0;
    return function.equals("eye")
        ? calculator.identity((int) rows, (int) columns)
        : calculator.filled((int) rows, (int) columns, (i, j) -> fill);
  }

  private static double count(Scalar size) {
    if (size instanceof Real real && Calculator.isWhole(real) && real.toDouble() >= 0) {
      return real.toDouble();
    }
    throw new ValueException(
        DiagnosticCode.INVALID, "a size must be a whole number, zero or more", "");
  }

  private Value blockDiagonal(List<Value> arguments) {
    Blocks blocks = calculator.blocks();
    arguments.forEach(blocks::addDiagonal);
    return blocks.join();
  }

  /** A vector gives a diagonal matrix, and a matrix its diagonal as a column. */
  private Value diagonal(Value x) {
    if (!x.isVector()) {
      return Value.generate(Math.min(x.rows(), x.columns()), 1, (i, j) -> x.at(i, i));
    }
    int order = x.size();
    Budget.checkSize(order, order, x instanceof Doubles);
    calculator.budget().spendElements((double) order * order);
    return x instanceof Doubles numbers
        ? new Doubles(Matrix.diagonal(numbers.matrix().toRowMajor()))
        : Value.generate(order, order, (i, j) -> i.equals(j) ? x.at(i) : Scalar.ZERO);
  }

  private Value inverse(Value x) {
    if (x.rows() != x.columns()) {
      String message = "a " + x.shape() + " matrix has no inverse";
      throw new ValueException(DiagnosticCode.DIMENSION, message, "Only a square matrix has one.");
    }
    return calculator.under(x, calculator.identity(x.rows(), x.rows()));
  }

  private static Value only(String function, List<Value> arguments) {
    if (arguments.size() != 1) {
      throw new ValueException(
          DiagnosticCode.INVALID,
          "'" + function + "' takes one argument, not " + arguments.size(),
          function.equals("diag") ? "Put the entries in brackets, as in diag([1, 2])." : "");
    }
    return arguments.get(0);
  }
}
