package org.deadbeat.generator.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.text.Escapes;
import org.deadbeat.generator.internal.text.Literals;
import org.deadbeat.generator.internal.text.SignalNames;
import org.jspecify.annotations.Nullable;

/**
 * The gains with their names: K, or for a design without one the controller's command equation.
 *
 * @param symbol what the matrix is called
 * @param law how it gives the command
 * @param rows the inputs
 * @param columns what each gain multiplies
 * @param values the gains
 * @param residues whether they are members of a prime field, and so have no decimal form
 */
public record GainTable(
    String symbol,
    String law,
    List<String> rows,
    List<String> columns,
    Matrix values,
    boolean residues) {
  private static final String BYTE_ORDER_MARK = String.valueOf((char) 0xFEFF);

  /** Of the nominal design. */
  public static GainTable of(Design design) {
    return of(design, design.gain(), design.controller().orElse(null));
  }

  /** Of every point, if the design has a schedule. */
  public static GainTable whole(Design design) {
    return design
        .schedule()
        .map(gains -> ScheduleTable.of(design, gains))
        .orElseGet(() -> of(design));
  }

  static GainTable of(Design design, Optional<Matrix> gain, @Nullable Controller table) {
    List<String> inputs = design.plant().inputs();
    if (gain.isPresent()) {
      boolean residues = design.problem().arithmetic() instanceof Arithmetic.Modulo;
      return new GainTable("K", "u = -K x", inputs, design.plant().states(), gain.get(), residues);
    }
    Controller controller = Objects.requireNonNull(table);
    List<String> columns = new ArrayList<>(SignalNames.memory(controller));
    columns.addAll(SignalNames.measurements(design));
    Matrix values = controller.c().beside(controller.d());
    return new GainTable("C D", "u = C c + D m", inputs, columns, values, false);
  }

  /** Whether the gains are best read as fractions. */
  public boolean exact() {
    return values.isExact();
  }

  public String readable(int row, int column) {
    return Figures.entry(values, row, column);
  }

  /** Excel takes a CSV file for UTF-8 only by its mark, which a file in ASCII does not need. */
  public String csvHeader() {
    boolean ascii =
        (String.join("", rows) + String.join("", columns)).chars().allMatch(c -> c < 128);
    String names = String.join(",", columns.stream().map(Escapes::csv).toList());
    return (ascii ? "" : BYTE_ORDER_MARK) + symbol + "," + names;
  }

  /** Never fractions: a spreadsheet reads -4/3 as a formula and 4/3 as a date. */
  public String csvRow(int row) {
    return Escapes.csv(rows.get(row)) + "," + String.join(",", cells(row, residues));
  }

  public String markdownHeader() {
    String names = String.join(" | ", columns.stream().map(Escapes::markdown).toList());
    return "| " + symbol + " | " + names + " |\n| --- |" + " ---: |".repeat(columns.size());
  }

  public String markdownRow(int row, boolean fractions) {
    String cells = String.join(" | ", cells(row, fractions));
    return "| " + Escapes.markdown(rows.get(row)) + " | " + cells + " |";
  }

  private String[] cells(int row, boolean fractions) {
    String[] cells = Literals.literals(values, row);
    for (int j = 0; fractions && j < cells.length; j++) {
      cells[j] = Figures.fraction(values.fraction(row, j));
    }
    return cells;
  }
}
