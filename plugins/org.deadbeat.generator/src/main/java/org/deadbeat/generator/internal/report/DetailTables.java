package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Detail;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.Fact;

/** Lays out details by their shape alone, whatever goal they come from. */
final class DetailTables {
  private static final int MOST_MATRICES = 6;

  private DetailTables() {}

  /** One table for all the details that fit on a line, then one for each of the others. */
  static List<ReportTable> of(String title, List<Detail> details) {
    List<Fact> lines = new ArrayList<>();
    List<ReportTable> tables = new ArrayList<>();
    for (Detail detail : details) {
      Optional<String> line = line(detail);
      String label = capitalised(detail.label());
      if (line.isPresent()) {
        lines.add(new Fact(label, line.get()));
      } else {
        tables.addAll(tables(title.isEmpty() ? label : title + ": " + detail.label(), detail));
      }
    }
    tables.add(0, ReportTable.of(title, lines));
    return tables.stream().filter(table -> !table.rows().isEmpty()).toList();
  }

  private static List<ReportTable> tables(String title, Detail detail) {
    if (detail instanceof Detail.Grid grid) {
      return List.of(ReportTable.of(title, grid.value(), List.of(), List.of()));
    }
    if (detail instanceof Detail.Grids grids) {
      List<ReportTable> tables = new ArrayList<>();
      int count = grids.value().size();
      for (int i = 0; i < Math.min(count, MOST_MATRICES); i++) {
        String part = title + " (" + (i + 1) + " of " + count + ")";
        tables.add(ReportTable.of(part, grids.value().get(i), List.of(), List.of()));
      }
      return tables;
    }
    return detail instanceof Detail.Group group
        ? of(title, group.value())
        : List.of(rows(title, ((Detail.Table) detail).value()));
  }

  private static ReportTable rows(String title, List<List<Detail>> rows) {
    List<String> header =
        rows.isEmpty() ? List.of() : rows.get(0).stream().map(Detail::label).toList();
    List<List<String>> cells = new ArrayList<>();
    for (List<Detail> row : rows.subList(0, Math.min(rows.size(), ReportTable.MOST_ROWS))) {
      cells.add(row.stream().map(cell -> line(cell).orElse("see the JSON table")).toList());
    }
    return new ReportTable(
        title, header, cells, ReportTable.firstOf(ReportTable.MOST_ROWS, rows.size()));
  }

  private static Optional<String> line(Detail detail) {
    if (detail instanceof Detail.Scalar scalar) {
      return Optional.of(Figures.of(scalar.value(), 5));
    }
    if (detail instanceof Detail.Count count) {
      return Optional.of(Long.toString(count.value()));
    }
    if (detail instanceof Detail.Roots roots) {
      return Optional.of(roots(roots.value()));
    }
    return detail instanceof Detail.Text text ? Optional.of(text.value()) : Optional.empty();
  }

  static String roots(List<Complex> roots) {
    return listed(roots.stream().map(Figures::of).toList());
  }

  /** The start of a list, on one line. */
  static String listed(List<String> items) {
    int shown = Math.min(items.size(), ReportTable.MOST_ROWS);
    String rest = items.size() > shown ? " and " + (items.size() - shown) + " more" : "";
    return items.isEmpty() ? "none" : String.join(", ", items.subList(0, shown)) + rest;
  }

  static String capitalised(String label) {
    return label.isEmpty() ? label : Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }
}
