package org.deadbeat.ui.view;

import java.util.List;
import java.util.Optional;
import org.deadbeat.generator.Fact;
import org.deadbeat.generator.Overview;
import org.deadbeat.generator.chart.Figure;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;

/** The view's widgets: text and gains above the plots, or beside them where the view is wide. */
final class DesignPanel {
  private final Composite panel;
  private final StyledText summary;
  private final GainGrid gains;
  private final Composite plots;
  private final Combo figures;
  private final ChartCanvas charts;
  private ViewContent content = ViewContent.NO_DESIGN;

  DesignPanel(Composite parent) {
    panel = new Composite(parent, SWT.NONE);

    GridLayoutFactory.fillDefaults().margins(8, 6).spacing(12, 6).applyTo(panel);
    Composite text = column(panel);
    summary = new StyledText(text, SWT.READ_ONLY | SWT.WRAP);
    summary.setCaret(null);
    // Themes colour a text as an editor, and do so after it is made.
    summary.addListener(SWT.Paint, event -> blendIn());
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(summary);
    gains = new GainGrid(text);
    plots = column(panel);
    figures = new Combo(plots, SWT.READ_ONLY);
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(figures);
    figures.addListener(SWT.Selection, event -> plot());
    charts = new ChartCanvas(plots);
    panel.addListener(SWT.Resize, event -> arrange(text));
    arrange(text);
  }

  private void blendIn() {
    Color behind = summary.getParent().getBackground();
    if (!behind.equals(summary.getBackground())) {
      summary.setBackground(behind);
    }
  }

  private static Composite column(Composite parent) {
    Composite column = new Composite(parent, SWT.NONE);
    GridLayoutFactory.fillDefaults().spacing(0, 6).applyTo(column);
    return column;
  }

  private void arrange(Composite text) {
    Point size = panel.getSize();
    boolean wide = size.x > 1.5 * size.y;
    ((GridLayout) panel.getLayout()).numColumns = wide ? 2 : 1;
    GridDataFactory.fillDefaults()
        .grab(!wide, wide)
        .hint(wide ? size.x / 3 : SWT.DEFAULT, SWT.DEFAULT)
        .applyTo(text);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(plots);
  }

  void show(ViewContent next) {
    content = next;
    describe();
    gains.show(next.overview());
    // The user's choice of figure outlives an edit.
    int kept =
        Math.max(0, next.figures().stream().map(Figure::title).toList().indexOf(figures.getText()));
    figures.setItems(next.figures().stream().map(Figure::title).toArray(String[]::new));
    figures.select(kept);
    plots.setVisible(!next.figures().isEmpty() || !next.poles().isEmpty());
    plot();
    panel.layout(true, true);
  }

  private void describe() {
    summary.setText("");
    if (!content.title().isEmpty()) {
      append(content.title(), SWT.BOLD);
      append("\n", SWT.NORMAL);
    }
    append(content.note(), SWT.NORMAL);
    for (Fact fact : content.overview().map(Overview::headlines).orElse(List.of())) {
      append(fact.label() + ": " + fact.value() + "\n", SWT.NORMAL);
    }
    content.overview().ifPresent(overview -> append(overview.law(), SWT.ITALIC));
  }

  private void append(String text, int style) {
    int start = summary.getCharCount();
    summary.append(text);
    summary.setStyleRange(new StyleRange(start, text.length(), null, null, style));
  }

  private void plot() {
    int index = figures.getSelectionIndex();
    Optional<Figure> figure =
        index < 0 ? Optional.empty() : Optional.of(content.figures().get(index));
    figures.setToolTipText(figure.map(Figure::caption).orElse(null));
    charts.show(figure.map(Figure::charts).orElse(List.of()), content.poles());
  }

  void setFocus() {
    summary.setFocus();
  }
}
