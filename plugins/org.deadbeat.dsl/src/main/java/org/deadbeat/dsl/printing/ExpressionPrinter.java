package org.deadbeat.dsl.printing;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.deadbeat.dsl.dbc.Call;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Group;
import org.deadbeat.dsl.dbc.MatrixLiteral;
import org.deadbeat.dsl.dbc.NamedArgument;
import org.deadbeat.dsl.dbc.NumberLiteral;
import org.deadbeat.dsl.dbc.NumberRun;
import org.deadbeat.dsl.dbc.Power;
import org.deadbeat.dsl.dbc.Product;
import org.deadbeat.dsl.dbc.Reference;
import org.deadbeat.dsl.dbc.Row;
import org.deadbeat.dsl.dbc.Signed;
import org.deadbeat.dsl.dbc.StringLiteral;
import org.deadbeat.dsl.dbc.Suffix;
import org.deadbeat.dsl.dbc.Sum;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.jspecify.annotations.Nullable;

/** Writes an expression, with the parentheses that its shape needs. */
final class ExpressionPrinter {
  /** From the loosest binding. */
  private enum Level {
    SUM,
    PRODUCT,
    SIGNED,
    POWER,
    PRIMARY
  }

  private static final Pattern NUMBER =
      Pattern.compile("-?(\\d++\\.?\\d*+|\\.\\d++)([eE][-+−–]?\\d++)?[ij]?");
  private static final Pattern STRING = Pattern.compile("\"[^\"\r\n]*\"|'[^'\r\n]*'");
  private static final Pattern NUMBERS = Pattern.compile("[-+−–.\\d].*", Pattern.DOTALL);
  private static final Pattern SIGN = Pattern.compile("[-+]");
  private static final Pattern TIMES = Pattern.compile("[*/\\\\]");

  private final ModelPrinter out;

  ExpressionPrinter(ModelPrinter out) {
    this.out = out;
  }

  void print(Expression expression) {
    if (expression instanceof Sum sum) {
      chain(sum, sum.getOperands(), sum.getOperators(), SIGN, Level.PRODUCT);
    } else if (expression instanceof Product product) {
      chain(product, product.getOperands(), product.getOperators(), TIMES, Level.SIGNED);
    } else if (expression instanceof Signed signed) {
      signed.getSigns().forEach(sign -> out.value(signed, "sign", sign, SIGN));
      operand(signed, signed.getOperand(), Level.POWER);
    } else if (expression instanceof Power power) {
      operand(power, power.getBase(), Level.PRIMARY);
      power.getSuffixes().forEach(this::suffix);
    } else if (expression instanceof Group group) {
      out.write("(");
      operand(group, group.getInner(), Level.SUM);
      out.write(")");
    } else if (expression instanceof Call call) {
      out.value(call, "function", call.getFunction(), ModelPrinter.DOTTED_NAME);
      out.write("(");
      list(call.getArguments());
      out.write(")");
    } else if (expression instanceof MatrixLiteral matrix) {
      matrix(matrix);
    } else if (expression instanceof Reference) {
      out.reference(expression);
    } else if (expression instanceof NumberLiteral number) {
      out.value(number, "text", number.getText(), NUMBER);
    } else if (expression instanceof NumberRun run) {
      out.value(run, "text", run.getText(), NUMBERS);
    } else if (expression instanceof StringLiteral string) {
      out.value(string, "text", string.getText(), STRING);
    } else if (expression instanceof NamedArgument named) {
      out.value(named, "name", named.getName(), ModelPrinter.NAME);
      out.write("=");
      out.value(named, "text", named.getText(), ModelPrinter.DOTTED_NAME);
    } else {
      out.flaw(expression, "fits no rule of the grammar");
    }
  }

  private void chain(
      Expression whole,
      List<Expression> operands,
      List<String> operators,
      Pattern form,
      Level level) {
    if (operands.size() != operators.size() + 1) {
      out.flaw(whole, "needs one operator between each two operands");
      return;
    }
    operand(whole, operands.get(0), level);
    for (int k = 1; k < operands.size(); k++) {
      out.write(" ");
      out.value(whole, "operator", operators.get(k - 1), form);
      out.write(" ");
      operand(whole, operands.get(k), level);
    }
  }

  private void suffix(Suffix suffix) {
    out.write(suffix.getExponent() == null ? "'" : "^");
    if (suffix.getExponent() != null) {
      operand(suffix, suffix.getExponent(), Level.PRIMARY);
    }
  }

  private void operand(EObject owner, @Nullable Expression operand, Level least) {
    if (operand == null) {
      out.flaw(owner, "has no operand");
      return;
    }
    boolean enclosed = levelOf(operand).compareTo(least) < 0;
    out.write(enclosed ? "(" : "");
    print(operand);
    out.write(enclosed ? ")" : "");
  }

  private static Level levelOf(Expression expression) {
    boolean negative =
        expression instanceof NumberLiteral number
            && String.valueOf(number.getText()).startsWith("-");
    if (negative || expression instanceof Signed) {
      return Level.SIGNED;
    } else if (expression instanceof Sum || expression instanceof NumberRun) {
      return Level.SUM;
    } else if (expression instanceof Product) {
      return Level.PRODUCT;
    }
    return expression instanceof Power ? Level.POWER : Level.PRIMARY;
  }

  private void list(List<Expression> entries) {
    for (int k = 0; k < entries.size(); k++) {
      out.write(k > 0 ? ", " : "");
      print(entries.get(k));
    }
  }

  /** A row ends as it did when it was read, since that can tell wrapped rows from blocks. */
  private void matrix(MatrixLiteral matrix) {
    out.write("[");
    int column = matrix.getRows().size() > 1 ? out.column() : 0;
    if (matrix.getFactor() != null) {
      out.value(matrix, "factor", matrix.getFactor(), NUMBERS);
      out.newLine(column);
    }
    for (int k = 0; k < matrix.getRows().size(); k++) {
      Row row = matrix.getRows().get(k);
      if (row.getEntries().isEmpty()) {
        out.flaw(row, "has no entries");
      }
      list(row.getEntries());
      boolean last = k == matrix.getRows().size() - 1;
      String end = last ? "" : k < matrix.getEnds().size() ? matrix.getEnds().get(k) : ";";
      Optional<String> remark = remarkAfter(row).filter(text -> !last || !text.isEmpty());
      out.write(end.contains(";") ? ";" : end.contains(",") ? "," : "");
      remark.filter(text -> !text.isEmpty()).ifPresent(text -> out.write(" " + text));
      if (remark.isPresent() || (!last && !end.contains(";"))) {
        out.newLine(column);
      } else if (!last) {
        out.write(" ");
      }
    }
    out.write("]");
  }

  /** Present if a row ended its line when it was read, with the comment there if it had one. */
  private static Optional<String> remarkAfter(Row row) {
    return Origin.around(row)
        .flatMap(origin -> origin.restOfLine(NodeModelUtils.findActualNodeFor(row).getEndOffset()))
        .map(rest -> rest.replaceFirst("^[\\s,;]+", "").replaceFirst("^\\.\\.\\.\\s*", ""));
  }
}
