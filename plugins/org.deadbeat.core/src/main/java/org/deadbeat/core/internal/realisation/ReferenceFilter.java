package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.deadbeat.core.Controller;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;

/**
 * A finite impulse response to the changes of the reference. Its outputs are the law's {@link
 * ControlLaw#planned} inputs, or with none an addition to each command.
 *
 * <p>It is joined to a controller that is already proved. Nothing of the loop drives it, so it
 * cannot affect stability. Under a constant reference its states and outputs end exactly at zero,
 * with any rounding, so the bound on the lasting error holds as it is.
 */
public final class ReferenceFilter {
  private final Ports ports;
  private final int references;
  private final int commands;
  private final int planned;
  private final FloatFormat format;
  private final List<Matrix> taps;

  /**
   * A filter for this law.
   *
   * @param taps from the change of so many samples ago to the outputs; one at least
   */
  public ReferenceFilter(ControlLaw law, List<Matrix> taps, FloatFormat format) {
    ports = law.ports();
    references = ports.references().size();
    commands = ports.commands().size();
    planned = law.plannedCount();
    this.format = format;
    this.taps = taps.stream().map(this::rounded).toList();
  }

  /**
   * What it adds to the table's next state, above what it adds to the command, at each sample after
   * a unit step in each reference.
   */
  public List<Matrix> effects(Controller table) {
    Matrix entries = toState(table).above(toCommand(table));
    return taps.stream().map(entries::times).toList();
  }

  /** The table with the filter's states last: the last reference, then its past changes. */
  public Controller joinedTo(Controller table) {
    int order = references * taps.size();
    Matrix ofStates =
        Matrix.generate(
            taps.get(0).rows(),
            order,
            (i, j) -> (j < references ? -1 : 1) * taps.get(j / references).get(i, j % references));
    Matrix shift =
        Matrix.generate(
            order,
            table.order() + order,
            (i, j) -> i < references || j != table.order() + i - references ? 0 : sign(i));
    Matrix entry =
        Matrix.generate(
            order, references, (i, j) -> i < 2 * references && i % references == j ? 1 : 0);
    int measurements = table.measurementCount() - planned;
    return new Controller(
        table.a().beside(rounded(toState(table).times(ofStates))).above(shift),
        table.b().columnRange(0, measurements).above(Matrix.zeros(order, measurements)),
        table.c().beside(rounded(toCommand(table).times(ofStates))),
        table.d().columnRange(0, measurements),
        rounded(table.br().plus(toState(table).times(taps.get(0)))).above(entry),
        rounded(table.dr().plus(toCommand(table).times(taps.get(0)))),
        table.e().above(Matrix.zeros(order, commands)));
  }

  /** The code with the same states last, and the filter's values first. */
  public Realisation joinedTo(Realisation code) {
    Numbering old = code.numbering();
    Numbering joined =
        new Numbering(
            old.states() + references * taps.size(),
            old.measurements() - planned,
            references,
            commands);
    List<WeightedSum> early = values(old.states(), joined);
    int added = early.size();
    IntUnaryOperator numbers =
        v -> {
          if (v < old.measured(joined.measurements())) {
            return v < old.states() ? v : joined.measured(v - old.states());
          } else if (v < old.reference(0)) {
            return joined.value(added + v - old.reference(0));
          }
          return v - old.reference(0) + joined.reference(0) + (v < old.value(0) ? 0 : added);
        };
    early.addAll(renumbered(code.early(), numbers));
    List<WeightedSum> sums = new ArrayList<>();
    for (WeightedSum command : renumbered(code.commands(), numbers)) {
      WeightedSum.Builder sum = new WeightedSum.Builder(command.name());
      for (int term = 0; term < command.size(); term++) {
        sum.add(command.source(term), command.factor(term));
      }
      sums.add(sum.add(joined.value(references + sums.size()), planned == 0 ? 1 : 0).build());
    }
    List<WeightedSum> next = renumbered(code.next(), numbers);
    List<WeightedSum> rest =
        renumbered(
            code.rest(), v -> numbers.applyAsInt(v) < joined.value(0) ? numbers.applyAsInt(v) : -1);
    for (int i = 0; i < references * taps.size(); i++) {
      int age = i / references;
      int row = i % references;
      String name = ports.references().get(row) + " reference";
      name = age == 0 ? ControlLaw.past(name, 1) : ControlLaw.past(name + " step", age);
      int source = age == 0 ? joined.reference(row) : change(old.states(), joined, age - 1, row);
      next.add(WeightedSum.copyOf(name, source));
      rest.add(new WeightedSum.Builder(name).add(source, age == 0 ? 1 : 0).build());
    }
    return new Realisation(
        code.form(),
        format,
        joined,
        early,
        sums,
        renumbered(code.late(), numbers),
        next,
        rest,
        code.estimates());
  }

  /** The present changes, and then the outputs. */
  private List<WeightedSum> values(int firstState, Numbering numbering) {
    List<WeightedSum> values = new ArrayList<>();
    for (int row = 0; row < references; row++) {
      values.add(
          new WeightedSum.Builder(ports.references().get(row) + " reference step")
              .add(numbering.reference(row), 1)
              .add(firstState + row, -1)
              .build());
    }
    int given = ports.disturbances().size();
    List<String> names =
        planned == 0
            ? ports.commands().stream().map(name -> name + " move").toList()
            : ports.disturbances().subList(given - planned, given);
    for (int i = 0; i < names.size(); i++) {
      WeightedSum.Builder sum = new WeightedSum.Builder(names.get(i));
      for (int age = 0; age < taps.size(); age++) {
        for (int row = 0; row < references; row++) {
          sum.add(change(firstState, numbering, age, row), taps.get(age).get(i, row));
        }
      }
      values.add(sum.build());
    }
    return values;
  }

  /** The variable that holds a reference's change of so many samples ago. */
  private int change(int firstState, Numbering numbering, int age, int row) {
    return age == 0 ? numbering.value(row) : firstState + age * references + row;
  }

  /** The latest change is the reference less the last one; the older ones only shift. */
  private int sign(int state) {
    return state < 2 * references ? -1 : 1;
  }

  /** An addition to the command is applied, so it reaches the state as E says. */
  private Matrix toState(Controller table) {
    return planned == 0 ? table.e() : plannedColumns(table.b());
  }

  private Matrix toCommand(Controller table) {
    return planned == 0 ? Matrix.identity(commands) : plannedColumns(table.d());
  }

  private Matrix plannedColumns(Matrix matrix) {
    return matrix.columnRange(matrix.columns() - planned, matrix.columns());
  }

  private Matrix rounded(Matrix matrix) {
    return Matrix.generate(
        matrix.rows(), matrix.columns(), (i, j) -> format.round(matrix.get(i, j)) + 0.0);
  }

  private static List<WeightedSum> renumbered(List<WeightedSum> sums, IntUnaryOperator numbers) {
    return new ArrayList<>(sums.stream().map(sum -> sum.renumbered(numbers)).toList());
  }
}
