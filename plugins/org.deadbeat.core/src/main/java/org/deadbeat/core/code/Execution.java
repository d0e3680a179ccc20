package org.deadbeat.core.code;

import java.util.List;
import org.deadbeat.core.FloatFormat;

/** Runs a {@link Realisation} from its reset, with the same results as its generated code. */
public final class Execution {
  private final Realisation code;
  private final Numbering numbering;
  private final FloatFormat format;
  private final double[] variables;

  public Execution(Realisation code) {
    this.code = code;
    numbering = code.numbering();
    format = code.format();
    variables = new double[code.variableCount()];
    variables[numbering.one()] = 1;
  }

  /** Takes the state of a long rest at these arguments, as the generated {@code start} does. */
  public void start(double[] measured, double[] reference, double[] applied) {
    load(measured, numbering.measured(0));
    load(reference, numbering.reference(0));
    load(applied, numbering.applied(0));
    load(evaluate(code.rest()), 0);
  }

  /** The first half of a step: the commands before clamping. */
  public double[] commands(double[] measured, double[] reference) {
    load(measured, numbering.measured(0));
    load(reference, numbering.reference(0));
    compute(code.early(), numbering.value(0));
    return evaluate(code.commands());
  }

  /** The second half. Readings with feedthrough are known only now. */
  public void advance(double[] measured, double[] applied) {
    load(measured, numbering.measured(0));
    load(applied, numbering.applied(0));
    compute(code.late(), numbering.value(code.early().size()));
    load(evaluate(code.next()), 0);
  }

  private void load(double[] values, int first) {
    for (int i = 0; i < values.length; i++) {
      variables[first + i] = format.round(values[i]);
    }
  }

  private void compute(List<WeightedSum> sums, int first) {
    for (int i = 0; i < sums.size(); i++) {
      variables[first + i] = sums.get(i).evaluate(variables, format);
    }
  }

  private double[] evaluate(List<WeightedSum> sums) {
    return sums.stream().mapToDouble(sum -> sum.evaluate(variables, format)).toArray();
  }
}
