package org.deadbeat.core.internal.roundoff;

import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.roundoff.LinearLoop.Origin;

/**
 * Bounds the error that rounding adds to each equation of a loop, from bounds on its variables.
 *
 * <p>A product errs by a share of itself, unless its factor is a power of two. An addition errs by
 * a share of its result. For the last addition that is the variable itself, so the difference of
 * two close numbers has a small error; each earlier one is charged to the terms so far. Fusing a
 * product with an addition only takes a rounding away.
 */
final class RoundingErrors {
  /** Keeps the bounds themselves clear of underflow. */
  private static final double NEGLIGIBLE = 1e-150;

  private final LinearLoop loop;

  /** For each equation, the error for a unit size of each term's variable, and of its own. */
  private final double[][] ofTerms;

  private final double[] ofResult;

  private RoundingErrors(LinearLoop loop) {
    this.loop = loop;
    ofTerms = new double[loop.size()][];
    ofResult = new double[loop.size()];
  }

  /** The errors of the running code and its sensors, each rounding either way. */
  static RoundingErrors ofCode(LinearLoop loop) {
    RoundingErrors errors = new RoundingErrors(loop);
    double unit = loop.format().epsilon();
    for (int v = 0; v < loop.size(); v++) {
      errors.ofTerms[v] = new double[0];
      if (loop.origin(v) == Origin.CODE) {
        errors.charge(v, unit, loop.readsStates() ? 1 : 0);
      } else if (loop.origin(v) == Origin.SENSOR) {
        errors.ofResult[v] = unit / (1 - unit);
      }
    }
    return errors;
  }

  /** The errors of {@link ImpulseSums}, which computes every equation in doubles. */
  static RoundingErrors ofAnalysis(LinearLoop loop) {
    RoundingErrors errors = new RoundingErrors(loop);
    for (int v = 0; v < loop.size(); v++) {
      errors.charge(v, Math.ulp(1.0) / 2, 0);
    }
    return errors;
  }

  /** What underflow adds, even where tiny numbers are flushed to zero. It is never zero. */
  double underflow(int variable) {
    WeightedSum equation = loop.equation(variable);
    double operands = 2;
    for (int i = 0; i < equation.size(); i++) {
      operands += 2 + Math.abs(equation.factor(i));
    }
    boolean rounded =
        loop.origin(variable) == Origin.CODE || loop.origin(variable) == Origin.SENSOR;
    return (rounded ? operands * loop.format().smallestNormal() : 0) + NEGLIGIBLE;
  }

  /** Adds to each bound the error of its equation, where no variable exceeds its size. */
  void addTo(double[] bounds, double[] sizes) {
    for (int v = 0; v < bounds.length; v++) {
      WeightedSum equation = loop.equation(v);
      double error = ofResult[v] * sizes[v];
      for (int i = 0; i < ofTerms[v].length; i++) {
        error += ofTerms[v][i] * sizes[equation.source(i)];
      }
      bounds[v] += error;
    }
  }

  private void charge(int variable, double unit, int roundingsOnReading) {
    WeightedSum equation = loop.equation(variable);
    int terms = equation.size();
    double share = unit / Math.max(0, 1 - (terms + 2) * unit);
    ofResult[variable] = terms > 1 ? share : 0;
    ofTerms[variable] = new double[terms];
    for (int i = 0; i < terms; i++) {
      double size = Math.abs(equation.factor(i));
      int product = size == Math.scalb(1.0, Math.getExponent(size)) ? 0 : 1;
      int additions = Math.max(0, terms - 1 - Math.max(i, 1));
      ofTerms[variable][i] = (roundingsOnReading + product + additions) * share * size;
    }
  }
}
