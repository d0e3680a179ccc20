package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Detail;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpLu;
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
    List<Signal> next = new ArrayList<>();
    law.stateBuses().forEach(bus -> next.add(bus.equation().substituting(values)));
    List<Signal> outputs = new ArrayList<>();
    outputs.add(values.getOrDefault(law.commandBus(), law.zero(0)));
    law.estimateBuses().forEach(bus -> outputs.add(bus.equation().substituting(values)));
    return new StateSpaceLaw(
        law,
        ControlLaw.names(law.stateBuses()),
        law.factors(next, law.stateBuses()),
        law.factors(next, law.inputBuses()),
        law.factors(outputs, law.stateBuses()),
        law.factors(outputs, law.inputBuses()));
  }

  public int order() {
    return f.rows();
  }

  /** The matrices of the table, with each entry rounded once. */
  public Controller controller(FloatFormat format) {
    MpMatrix e = g.columnRange(appliedColumn(), g.columns());
    MpMatrix output = c.rowView(0, commands());
    MpMatrix direct = d.rowView(0, commands());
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

  /** What the constant input adds to the table's equations, if anything. */
  public Optional<Detail> offset(FloatFormat format) {
    MpMatrix command = d.block(0, commands(), constantColumn(), appliedColumn());
    MpMatrix state =
        g.columnRange(constantColumn(), appliedColumn())
            .plusProduct(g.columnRange(appliedColumn(), g.columns()), command);
    if (command.isZero() && state.isZero()) {
      return Optional.empty();
    }
    List<Detail> parts =
        List.of(
            new Detail.Grid("command", "added to the command", rounded(command, format)),
            new Detail.Grid("state", "added to the next state", rounded(state, format)));
    return Optional.of(new Detail.Group("offset", "the controller's constant terms", parts));
  }

  /**
   * The X of the rest {@code c = X v} under constant inputs.
   *
   * @throws ArithmeticException if there is none, which a stable F rules out
   */
  MpMatrix rest() {
    MpMatrix rest = g.copy();
    double[][] entries = f.leading();
    // States that follow from those before them, as a long line of past commands does, are cheap.
    int solved = 0;
    while (solved < order() && isZeroFrom(entries[solved], solved)) {
      rest.rowView(solved, solved + 1)
          .addProduct(f.block(solved, solved + 1, 0, solved), rest.rowView(0, solved), 0);
      solved++;
    }
    MpMatrix coupled = f.block(solved, order(), solved, order());
    MpMatrix forcing =
        g.rowView(solved, order())
            .plusProduct(f.block(solved, order(), 0, solved), rest.rowView(0, solved));
    MpMatrix identity = f.precision().of(Matrix.identity(coupled.rows()));
    rest.put(
        solved,
        0,
        MpLu.solve(identity.minus(coupled), forcing)
            .orElseThrow(() -> new ArithmeticException("the observer has a pole at one")));
    return rest;
  }

  /** An empty law with the same ports. */
  ControlLaw blank() {
    return new ControlLaw(f.precision(), source.ports());
  }

  /** Gives a law its command and its estimates from the rows of this one's outputs. */
  void finish(ControlLaw law, Signal outputs) {
    law.command(outputs.rows(0, commands()));
    law.estimates(
        ControlLaw.names(source.estimateBuses()), outputs.rows(commands(), outputs.size()));
  }

  /** These very equations as a law. */
  ControlLaw direct() {
    ControlLaw law = blank();
    Signal state = law.state(states);
    law.next(state, state.through(f).plus(law.inputsThrough(g)));
    finish(law, state.through(c).plus(law.inputsThrough(d)));
    return law;
  }

  int commands() {
    return source.ports().commands().size();
  }

  public int referenceColumn() {
    return source.ports().readings().size() + source.ports().disturbances().size();
  }

  public int constantColumn() {
    return referenceColumn() + source.ports().references().size();
  }

  public int appliedColumn() {
    return constantColumn() + 1;
  }

  private static boolean isZeroFrom(double[] row, int first) {
    return Arrays.stream(row, first, row.length).allMatch(entry -> entry == 0);
  }

  private static Matrix rounded(MpMatrix matrix, FloatFormat format) {
    double[][] entries = matrix.leading();
    return Matrix.generate(
        matrix.rows(), matrix.columns(), (i, j) -> format.round(entries[i][j]) + 0.0);
  }
}
