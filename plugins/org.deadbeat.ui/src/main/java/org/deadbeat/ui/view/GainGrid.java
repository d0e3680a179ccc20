package org.deadbeat.ui.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.generator.Overview;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.swt.widgets.TableItem;

/** The gain table: a row an input, a column a state. */
final class GainGrid {
  /** Native tables grow slow beyond this many columns; the generated tables hold them all. */
  private static final int MOST_COLUMNS = 40;

  private static final int MOST_ROWS_IN_SIGHT = 4;
  private static final int SPARE_HEIGHT = 8;

  private final Table table;
  private final GridData layout = new GridData(SWT.FILL, SWT.TOP, true, false);

  GainGrid(Composite parent) {
    table = new Table(parent, SWT.BORDER | SWT.FULL_SELECTION);
    table.setHeaderVisible(true);
    table.setLinesVisible(true);
    table.setLayoutData(layout);
    layout.widthHint = 100;
  }

  void show(Optional<Overview> overview) {
    table.setRedraw(false);
    table.removeAll();
    overview.ifPresent(this::fill);
    table.setRedraw(true);
    table.setVisible(overview.isPresent());
    table.setEnabled(true);
  }

  /** Until the next gains. */
  void dim() {
    table.setEnabled(false);
  }

  private void fill(Overview gains) {
    int shown = Math.min(gains.columns().size(), MOST_COLUMNS);
    List<String> headers = new ArrayList<>(List.of(""));
    headers.addAll(gains.columns().subList(0, shown));
    if (shown < gains.columns().size()) {
      headers.add((gains.columns().size() - shown) + " more in src-gen/tables");
    }
    setHeaders(headers);
    for (int row = 0; row < gains.rows().size(); row++) {
      TableItem item = new TableItem(table, SWT.NONE);
      item.setText(0, gains.rows().get(row));
      for (int column = 0; column < shown; column++) {
        item.setText(column + 1, gains.gain(row, column));
      }
    }
    Stream.of(table.getColumns()).forEach(TableColumn::pack);
    int rows = Math.min(table.getItemCount(), MOST_ROWS_IN_SIGHT);
    // GTK counts the header within the hint; elsewhere this leaves room for a scroll bar.
    layout.heightHint = table.getHeaderHeight() + rows * table.getItemHeight() + SPARE_HEIGHT;
  }

  private void setHeaders(List<String> headers) {
    // The last column takes what room is left, and stays empty.
    int count = headers.size() + 1;
    for (int extra = table.getColumnCount() - 1; extra >= count; extra--) {
      table.getColumn(extra).dispose();
    }
    for (int index = 0; index < count; index++) {
      TableColumn column =
          index < table.getColumnCount()
              ? table.getColumn(index)
              : new TableColumn(table, index == 0 ? SWT.LEFT : SWT.RIGHT);
      column.setText(index < headers.size() ? headers.get(index) : "");
    }
  }
}
