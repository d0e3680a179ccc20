package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.Fact;

/**
 * A table of the report, in plain text. The first cell of a row names it.
 *
 * @param header empty for a list of names and values
 * @param note what was left out, if anything
 */
public record ReportTable(String title, List<String> header, List<List<String>> rows, String note) {
  static final int MOST_ROWS = 24;
  private static final int MOST_COLUMNS = 24;
  private static final int CHARACTERS_BETWEEN_COLUMNS = 3;
  private static final int CHARACTERS_IN_HALF_A_PAGE = 68;

  static ReportTable of(String title, List<Fact> facts) {
    List<List<String>> rows = facts.stream().map(f -> List.of(f.label(), f.value())).toList();
    return new ReportTable(title, List.of(), rows, "");
  }

  /** A matrix, or the corner of a large one. Rows and columns with no names get numbers. */
  static ReportTable of(
      String title, Matrix matrix, List<String> rowNames, List<String> columnNames) {
    boolean whole = matrix.rows() <= MOST_ROWS && matrix.columns() <= MOST_COLUMNS;
    int height = Math.min(matrix.rows(), whole ? MOST_ROWS : 8);
    int width = Math.min(matrix.columns(), whole ? MOST_COLUMNS : 8);
    List<String> header = new ArrayList<>(List.of(""));
    for (int j = 0; j < width; j++) {
      header.add(name(columnNames, j));
    }
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < height && width > 0; i++) {
      List<String> row = new ArrayList<>(List.of(name(rowNames, i)));
      for (int j = 0; j < width; j++) {
        row.add(Figures.entry(matrix, i, j));
      }
      rows.add(row);
    }
    String note = whole ? "" : "A corner of " + matrix.shape() + "; the JSON table has it all.";
    return new ReportTable(title, header, rows, note);
  }

  /** Whether it needs more than half the page. */
  public boolean isWide() {
    int characters = 0;
    for (int j = 0; j < header.size(); j++) {
      int longest = header.get(j).length();
      for (List<String> row : rows) {
        longest = Math.max(longest, row.get(j).length());
      }
      characters += longest + CHARACTERS_BETWEEN_COLUMNS;
    }
    return characters > CHARACTERS_IN_HALF_A_PAGE;
  }

  /** Says that only so many of a list are shown, or nothing if they all are. */
  static String firstOf(int shown, int count) {
    return count <= shown ? "" : "The first " + shown + " of " + count + ".";
  }

  private static String name(List<String> names, int index) {
    return index < names.size() ? names.get(index) : Integer.toString(index + 1);
  }
}
