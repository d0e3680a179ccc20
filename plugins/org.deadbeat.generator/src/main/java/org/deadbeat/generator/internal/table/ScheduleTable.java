package org.deadbeat.generator.internal.table;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Matrix;

/** The gain table of a schedule: a row for each point and input, which starts with the value. */
final class ScheduleTable {
  private ScheduleTable() {}

  /** With K, if that is the nominal table's matrix and every point has one of its size. */
  static GainTable of(Design design, GainSchedule schedule) {
    List<GainSchedule.Point> points = schedule.points();
    int order = design.plant().order();
    boolean states =
        points.stream().allMatch(one -> one.gain().filter(k -> k.columns() == order).isPresent());
    List<GainTable> tables =
        points.stream()
            .map(one -> GainTable.of(design, one.gain().filter(k -> states), one.controller()))
            .toList();
    GainTable first = tables.get(0);
    List<String> columns = new ArrayList<>(List.of(schedule.name()));
    columns.addAll(first.columns());
    if (!states) {
      // The constant's own column of D is zero.
      columns.remove(columns.size() - 1);
    }
    int inputs = first.rows().size();
    return new GainTable(
        first.symbol(),
        first.law(),
        tables.stream().flatMap(table -> table.rows().stream()).toList(),
        columns,
        Matrix.generate(
            inputs * points.size(),
            columns.size(),
            (i, j) ->
                j == 0
                    ? points.get(i / inputs).value()
                    : tables.get(i / inputs).values().get(i % inputs, j - 1)),
        false);
  }
}
