package org.deadbeat.core.internal.move;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * The largest share s of a move for which {@code V u = s b} within the box of the limits, by
 * ojAlgo's simplex method. Only its multipliers are used, and the caller checks what they show.
 */
final class LinearProgramme {
  /** Keeps the programme bounded where some input has no limit. */
  private static final double MOST_SHARE = 4;

  private static final double NEGLIGIBLE = 1e-14;

  /** Pivots for each variable, and entries of the tableau that all pivots together may touch. */
  private static final int PIVOTS = 8;

  private static final double BUDGET = 2e9;

  static {
    // Or else the library writes to standard output, which is the language server's channel.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private LinearProgramme() {}

  /** The multipliers of the rows of V; empty if the library gives none. */
  static Optional<double[]> multipliers(Steering steering) {
    Cancellation.check();
    double[][] rows = steering.rows();
    int size = steering.size();
    double unit = Steering.norm(steering.target()) / Math.sqrt(size);
    if (!(unit > 0) || (double) size * size * rows.length > BUDGET) {
      return Optional.empty();
    }
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.iterations_abort = PIVOTS * (size + rows.length);
    Variable[] commands = new Variable[size];
    for (int k = 0; k < size; k++) {
      double low = steering.limits().low(k) / unit;
      double high = steering.limits().high(k) / unit;
      commands[k] =
          model
              .addVariable()
              .lower(Double.isFinite(low) ? low : null)
              .upper(Double.isFinite(high) ? high : null);
    }
    Variable share = model.addVariable().lower(0).upper(MOST_SHARE).weight(-1);
    Map<String, Integer> numbers = new HashMap<>();
    for (int i = 0; i < rows.length; i++) {
      Expression equation = model.addExpression("row " + i).level(0);
      numbers.put(equation.getName(), i);
      equation.set(share, cleaned(-steering.target()[i] / unit));
      for (int k = 0; k < size; k++) {
        equation.set(commands[k], cleaned(rows[i][k]));
      }
    }
    Optimisation.Result result = model.minimise();
    double[] multipliers = new double[rows.length];
    for (var entry : result.getMatchedMultipliers()) {
      Integer row = numbers.get(entry.getKey().getKey().getName());
      if (row != null) {
        multipliers[row] = entry.doubleValue();
      }
    }
    double sign = Math.signum(Steering.dot(multipliers, steering.target()));
    return Optional.of(Arrays.stream(multipliers).map(y -> sign * y).toArray())
        .filter(y -> Math.abs(sign) == 1);
  }

  private static double cleaned(double factor) {
    return Math.abs(factor) < NEGLIGIBLE ? 0 : factor;
  }
}
