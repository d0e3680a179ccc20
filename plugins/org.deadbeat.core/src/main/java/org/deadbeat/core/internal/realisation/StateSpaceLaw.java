package org.deadbeat.core.internal.realisation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.deadbeat.core.Controller;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * A {@link ControlLaw} multiplied out, over its inputs v = [readings; disturbances; reference; 1;
 * applied]:
 *
 * <pre>
 * c[k+1]               = F c + G v
 * [command; estimates] = C c + D v
 * </pre>
 *
 * @param source the law as it was written
 * @param states a name for each entry of c
 */
public record StateSpaceLaw(
    ControlLaw source, List<String> states, MpMatrix f, MpMatrix g, MpMatrix c, MpMatrix d) {

  public static StateSpaceLaw of(ControlLaw law) {
    Map<Bus, Signal> values = new HashMap<>();
    for (Bus bus : law.valueBuses()) {
      values.put(bus, bus.equation().substituting(values));
    }
    Signal next = law.zero(0);
    for (Bus bus : law.stateBuses()) {
      next = next.above(bus.equation().substituting(values));
    }
    Signal outputs = values.getOrDefault(law.commandBus(), law.zero(0));
    for (Bus bus : law.estimateBuses()) {
      outputs = outputs.above(bus.equation().substituting(values));
    }
    return new StateSpaceLaw(
        law,
        law.stateBuses().stream().flatMap(bus -> bus.names().stream()).toList(),
        next.factors(law.stateBuses()),
        next.factors(law.inputBuses()),
        outputs.factors(law.stateBuses()),
        outputs.factors(law.inputBuses()));
  }

  public int order() {
    return f.rows();
  }

  /** The matrices of the table, with each entry rounded once. */
  public Controller controller(FloatFormat format) {
    int commands = source.ports().commands().size();
    MpMatrix e = g.columnRange(appliedColumn(), g.columns());
    MpMatrix output = c.rowView(0, commands);
    MpMatrix direct = d.rowView(0, commands);
    Matrix b = rounded(g.plusProduct(e, direct), format);
    Matrix passed = rounded(direct, format);
    return new Controller(
        rounded(f.plusProduct(e, output), format),
        b.columnRange(0, referenceColumn()),
        rounded(output, format),
        passed.columnRange(0, referenceColumn()),
        b.columnRange(referenceColumn(), constantColumn()),
        passed.columnRange(referenceColumn(), constantColumn()),
        rounded(e, format));
  }

  int referenceColumn() {
    return source.ports().readings().size() + source.ports().disturbances().size();
  }

  int constantColumn() {
    return referenceColumn() + source.ports().references().size();
  }

  int appliedColumn() {
    return constantColumn() + 1;
  }

  private static Matrix rounded(MpMatrix matrix, FloatFormat format) {
    double[][] entries = matrix.leading();
    return Matrix.generate(
        matrix.rows(), matrix.columns(), (i, j) -> format.round(entries[i][j]) + 0.0);
  }
}
