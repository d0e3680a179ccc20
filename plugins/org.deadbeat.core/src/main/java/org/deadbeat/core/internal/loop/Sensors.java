package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The rows of a measurement that a controller uses; the others repeat them.
 *
 * @param direct rows that may shape the command of the same sample
 * @param deferred rows with feedthrough, which exist only once the command does, so serve a sample
 *     late
 */
record Sensors(List<Integer> direct, List<Integer> deferred) {
  /** The independent readings of the plant's own states. */
  static Sensors of(LoopRequest request) {
    int own = request.plant().ownOrder();
    if (request.measuresState()) {
      return new Sensors(Selection.range(0, own), List.of());
    }
    Output measured = request.measured();
    return of(
        request.plant().a().block(0, own, 0, own), measured.c().columnRange(0, own), measured.d());
  }

  /** Sorts the rows of {@code y = c x + d u}, for the dynamics a. */
  static Sensors of(Matrix a, Matrix c, Matrix d) {
    List<Integer> free = every(d).direct;
    List<Integer> used =
        Selection.independentRows(
            balanced(a, c),
            List.of(free, Selection.others(free, c.rows())),
            Ranks.tolerance(c.columns()) * Math.sqrt(c.columns()));
    return new Sensors(
        used.stream().filter(free::contains).toList(),
        used.stream().filter(i -> !free.contains(i)).toList());
  }

  /** Every row of a measurement with this feedthrough, independent or not. */
  static Sensors every(Matrix d) {
    List<Integer> free =
        Selection.range(0, d.rows()).stream()
            .filter(i -> d.rowRange(i, i + 1).maxAbs() == 0)
            .toList();
    return new Sensors(free, Selection.others(free, d.rows()));
  }

  /** C in units that make each state about as visible as it can be, and each row of size one. */
  static Matrix balanced(Matrix a, Matrix c) {
    Balancing units = Balancing.balancing(new StateSpace(a.transpose(), c.transpose()));
    Matrix scaled = units.states().inverse().columns(c);
    return Scaling.ofRows(scaled).rows(scaled);
  }

  List<Integer> all() {
    List<Integer> all = new ArrayList<>(direct);
    all.addAll(deferred);
    return all;
  }

  Sensors allDeferred() {
    return new Sensors(List.of(), all());
  }

  /** Tells of rows that are left out, or used late. */
  List<Finding> notes(Output measured) {
    List<Finding> notes = new ArrayList<>();
    List<Integer> unused = Selection.others(all(), measured.size());
    if (!unused.isEmpty()) {
      notes.add(
          Finding.of(
              DiagnosticCode.DEPENDENT_OUTPUT,
              Subject.MEASURE,
              "the controller ignores " + name(unused, measured) + ", which the others determine",
              "To average sensors, measure their mean, or use 'observer kalman'."));
    }
    if (!deferred.isEmpty()) {
      notes.add(
          Finding.of(
              DiagnosticCode.FEEDTHROUGH,
              Subject.MEASURE,
              "the controller uses "
                  + name(deferred, measured)
                  + " a sample late, as D is not zero",
              "Such a reading depends on the command of its own sample, so cannot shape it."));
    }
    return notes;
  }

  private static String name(List<Integer> rows, Output output) {
    List<String> numbers = rows.stream().limit(8).map(row -> Integer.toString(row + 1)).toList();
    return (rows.size() == 1 ? "row " : "rows ")
        + String.join(", ", numbers)
        + (rows.size() > numbers.size() ? " and more" : "")
        + " of '"
        + output.name()
        + "'";
  }
}
