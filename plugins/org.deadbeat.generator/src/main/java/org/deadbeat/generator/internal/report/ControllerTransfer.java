package org.deadbeat.generator.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.text.SignalNames;

/**
 * A small controller as polynomials in z, by Faddeev and LeVerrier's recursion in long decimals.
 */
final class ControllerTransfer {
  private static final int MOST_STATES = 6;
  private static final int MOST_ENTRIES = 8;
  private static final int DIGITS = 6;
  private static final MathContext LONG = new MathContext(80);

  /** A coefficient this small beside the largest is what rounding left of a zero. */
  private static final double DUST = 1e-13;

  private static final String EXPONENTS = "²³⁴⁵⁶";

  private ControllerTransfer() {}

  /** Has no rows for a controller with no memory, or too large to read. */
  static ReportTable of(Design design) {
    Controller controller = design.controller().orElseThrow();
    List<String> sources = new ArrayList<>(SignalNames.measurements(design));
    SignalNames.references(design).forEach(name -> sources.add("reference " + name));
    List<String> commands = design.plant().inputs();
    int order = controller.order();
    List<List<String>> rows = new ArrayList<>();
    if (order > 0 && order <= MOST_STATES && sources.size() * commands.size() <= MOST_ENTRIES) {
      Matrix b = controller.b().beside(controller.br());
      Matrix d = controller.d().beside(controller.dr());
      BigDecimal[][] a = decimals(controller.a());
      BigDecimal[] denominator = characteristic(a);
      for (int i = 0; i < commands.size(); i++) {
        for (int j = 0; j < sources.size(); j++) {
          Matrix row = controller.c().rowRange(i, i + 1);
          double[] top = numerator(a, denominator, b.columnRange(j, j + 1), row, d.get(i, j));
          rows.add(List.of(sources.get(j) + " to " + commands.get(i), polynomial(top)));
        }
      }
      double[] bottom = Arrays.stream(denominator).mapToDouble(BigDecimal::doubleValue).toArray();
      rows.add(List.of("each over", polynomial(bottom)));
    }
    return new ReportTable(
        "Transfer function of the controller",
        List.of(),
        rows,
        "For reading: six digits are too few to run it by.");
  }

  /** The impulse response d, cb, cAb, ... times the denominator, as far as that reaches. */
  private static double[] numerator(
      BigDecimal[][] a, BigDecimal[] denominator, Matrix b, Matrix c, double d) {
    List<BigDecimal> response = new ArrayList<>(List.of(new BigDecimal(d)));
    for (BigDecimal[][] state = decimals(b);
        response.size() <= a.length;
        state = product(a, state)) {
      response.add(product(decimals(c), state)[0][0]);
    }
    double[] numerator = new double[denominator.length];
    for (int k = 0; k < numerator.length; k++) {
      BigDecimal sum = BigDecimal.ZERO;
      for (int j = 0; j <= k; j++) {
        sum = sum.add(denominator[j].multiply(response.get(k - j)), LONG);
      }
      numerator[k] = sum.doubleValue();
    }
    return numerator;
  }

  private static BigDecimal[][] product(BigDecimal[][] left, BigDecimal[][] right) {
    BigDecimal[][] product = decimals(Matrix.zeros(left.length, right[0].length));
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j < right[0].length; j++) {
        for (int k = 0; k < right.length; k++) {
          product[i][j] = product[i][j].add(left[i][k].multiply(right[k][j]), LONG);
        }
      }
    }
    return product;
  }

  /** The coefficients of det(z - A), the highest power first. */
  private static BigDecimal[] characteristic(BigDecimal[][] a) {
    int order = a.length;
    BigDecimal[] terms = new BigDecimal[order + 1];
    terms[0] = BigDecimal.ONE;
    BigDecimal[][] adjugate = decimals(Matrix.identity(order));
    for (int k = 1; k <= order; k++) {
      BigDecimal[][] product = product(a, adjugate);
      BigDecimal trace = BigDecimal.ZERO;
      for (int i = 0; i < order; i++) {
        trace = trace.add(product[i][i]);
      }
      terms[k] = trace.divide(BigDecimal.valueOf(-k), LONG);
      for (int i = 0; i < order; i++) {
        product[i][i] = product[i][i].add(terms[k]);
      }
      adjugate = product;
    }
    return terms;
  }

  /** Such as {@code 2 z² − z + 0.5}. */
  private static String polynomial(double[] terms) {
    double dust = DUST * Matrix.row(terms).maxAbs();
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < terms.length; k++) {
      int power = terms.length - 1 - k;
      if (Math.abs(terms[k]) > dust) {
        String size = Figures.of(Math.abs(terms[k]), DIGITS);
        text.append(text.isEmpty() ? (terms[k] < 0 ? "−" : "") : terms[k] < 0 ? " − " : " + ");
        text.append(power == 0 ? size : size.equals("1") ? "z" : size + " z");
        text.append(power > 1 ? EXPONENTS.substring(power - 2, power - 1) : "");
      }
    }
    return text.isEmpty() ? "0" : text.toString();
  }

  private static BigDecimal[][] decimals(Matrix matrix) {
    BigDecimal[][] rows = new BigDecimal[matrix.rows()][matrix.columns()];
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < rows[i].length; j++) {
        rows[i][j] = new BigDecimal(matrix.get(i, j));
      }
    }
    return rows;
  }
}
