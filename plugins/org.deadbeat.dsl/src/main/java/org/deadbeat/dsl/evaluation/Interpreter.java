package org.deadbeat.dsl.evaluation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Group;
import org.deadbeat.dsl.dbc.MatrixLiteral;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.deadbeat.dsl.dbc.NumberRun;
import org.deadbeat.dsl.dbc.Power;
import org.deadbeat.dsl.dbc.Product;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Signed;
import org.deadbeat.dsl.dbc.StringLiteral;
import org.deadbeat.dsl.dbc.Suffix;
import org.deadbeat.dsl.dbc.Sum;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.linking.Calls;
import org.deadbeat.dsl.linking.Links;
import org.deadbeat.dsl.linking.Target;
import org.deadbeat.dsl.linking.Target.Builtin;
import org.deadbeat.dsl.linking.Target.Declared;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Numerals;
import org.deadbeat.dsl.values.Calculator;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.values.ValueException;

/** Evaluates one expression, and places each refusal on the part that caused it. */
final class Interpreter {
  /** What the operands that wait for their operators may hold together: 96 MB. */
  private static final long MAX_WAITING = 12_000_000;

  private final Evaluator evaluator;
  private final Links links;
  private final Calculator calculator;
  private long waiting;

  Interpreter(Evaluator evaluator, Expression root) {
    this.evaluator = evaluator;
    links = evaluator.linker().linksAround(root);
    calculator = new Calculator(evaluator.isExact());
  }

  Calculator calculator() {
    return calculator;
  }

  Value value(Expression expression) {
    return value(expression, 0);
  }

  Value list(Expression expression) {
    return expression instanceof MatrixLiteral literal
        ? Failure.at(literal, () -> new MatrixReader(this, literal).list())
        : value(expression);
  }

  /**
   * The value of an entry under a common factor: a number, real or complex, times a power of 10.
   */
  Value value(Expression expression, int powerOfTen) {
    long before = waiting;
    try {
      Value value = scaled(expression, powerOfTen);
      waiting = before + (expression instanceof Reference ? 0 : value.room());
      if (waiting > MAX_WAITING) {
        throw new ValueException(
            DiagnosticCode.LIMIT, "this expression holds too many large matrices at once", "");
      }
      return value;
    } catch (ValueException problem) {
      throw Place.of(expression).failure(problem);
    }
  }

  static boolean isNegative(Signed signed) {
    return Collections.frequency(signed.getSigns(), "-") % 2 == 1;
  }

  private Value scaled(Expression expression, int powerOfTen) {
    if (expression instanceof NumberLiteral number) {
      return Value.of(calculator.numeral(Numerals.plain(number.getText()), powerOfTen));
    } else if (expression instanceof NumberRun run) {
      return calculator.numerals(Numerals.inRun(run.getText()), powerOfTen);
    } else if (expression instanceof Signed signed) {
      Value operand = value(signed.getOperand(), powerOfTen);
      return isNegative(signed) ? calculator.negate(operand) : operand;
    } else if (expression instanceof Sum sum) {
      return sum(sum, powerOfTen);
    } else if (powerOfTen != 0) {
      throw new ValueException(
          DiagnosticCode.SYNTAX,
          "under a common factor every entry must be a plain number",
          "Put the factor before the '['.");
    }
    return unscaled(expression);
  }

  private Value unscaled(Expression expression) {
    if (expression instanceof Reference reference) {
      return reference(reference);
    } else if (expression instanceof Product product) {
      return product(product);
    } else if (expression instanceof Power power) {
      return power(power);
    } else if (expression instanceof Group group) {
      return value(group.getInner());
    } else if (expression instanceof MatrixLiteral literal) {
      return new MatrixReader(this, literal).matrix();
    } else if (expression instanceof Call call) {
      return call(call);
    }
    throw new ValueException(
        DiagnosticCode.INVALID,
        expression instanceof StringLiteral
            ? "text in quotes can only be an argument of 'load'"
            : "this function takes no named argument",
        "");
  }

  private Value reference(Reference reference) {
    Target target = links.target(reference);
    if (target instanceof Declared declared) {
      return declared.object() instanceof Transfer transfer
          ? evaluator.realise(transfer).matrix(Place.of(reference).text(), evaluator.isExact())
          : evaluator.definition(declared.object());
    }
    return switch ((Builtin) target) {
      case PI -> calculator.pi();
      case VARIABLE -> Value.of(Ratio.VARIABLE);
      case INFINITY, NOT_A_NUMBER ->
          throw new ValueException(
              DiagnosticCode.NOT_FINITE,
              "'" + Place.of(reference).text() + "' is not a finite number",
              target == Builtin.INFINITY ? "Only a limit of an input can be infinite." : "");
    };
  }

  private Value sum(Sum sum, int powerOfTen) {
    List<Expression> operands = sum.getOperands();
    long before = waiting;
    Value total = value(operands.get(0), powerOfTen);
    for (int k = 1; k < operands.size(); k++) {
      waiting = before + total.room();
      Value term = value(operands.get(k), powerOfTen);
      boolean minus = sum.getOperators().get(k - 1).equals("-");
      total = calculator.plus(total, minus ? calculator.negate(term) : term);
    }
    return total;
  }

  private Value product(Product product) {
    List<Expression> operands = product.getOperands();
    long before = waiting;
    Value total = value(operands.get(0));
    for (int k = 1; k < operands.size(); k++) {
      waiting = before + total.room();
      Value factor = value(operands.get(k));
      if (!total.isScalar() && !factor.isScalar()) {
        refuseDottedOperator(operands.get(k - 1));
      }
      total =
          switch (product.getOperators().get(k - 1)) {
            case "*" -> calculator.times(total, factor);
            case "/" -> calculator.over(total, factor);
            default -> calculator.under(total, factor);
          };
    }
    return total;
  }

  /**
   * In {@code A^2.*B} the point would pass for the number's, and the product be of another kind.
   */
  private static void refuseDottedOperator(Expression left) {
    Place place = Place.of(left);
    String text = place.document().source().text();
    if (text.charAt(place.end() - 1) == '.' && "*/\\".indexOf(text.charAt(place.end())) >= 0) {
      Place operator = new Place(place.document(), place.end() - 1, 2);
      throw operator.failure(
          DiagnosticCode.SYNTAX,
          "there is no operator '" + operator.text() + "'",
          "Leave out the point: operators work on whole matrices.");
    }
  }

  private Value power(Power power) {
    if (power.getSuffixes().stream().filter(suffix -> suffix.getExponent() != null).count() > 1) {
      throw new ValueException(
          DiagnosticCode.SYNTAX,
          "a^b^c is (a^b)^c in MATLAB, but a^(b^c) in print",
          "Add parentheses to say which is meant.");
    }
    Value result = value(power.getBase());
    for (Suffix suffix : power.getSuffixes()) {
      result =
          suffix.getExponent() == null
              ? calculator.transpose(result)
              : calculator.power(result, value(suffix.getExponent()));
    }
    return result;
  }

  private Value call(Call call) {
    String function = links.function(call);
    if (function.equals("load")) {
      return calculator.data(evaluator.data().load(LoadRequest.of(call)));
    }
    // A stream would double the stack that the deepest nesting needs.
    List<Value> arguments = new ArrayList<>();
    for (Expression argument : Calls.arguments(function, call)) {
      arguments.add(value(argument));
    }
    return calculator.call(function, arguments);
  }
}
