package org.deadbeat.ui.view;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.generator.Fact;
import org.deadbeat.generator.Overview;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.chart.Plot;
import org.deadbeat.ui.Background;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyleRange;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.layout.GridLayout;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** The view's widgets: text and gains, plots and sliders, in a row where the view is wide. */
final class DesignPanel {
  private final Composite panel;
  private final StyledText summary;
  private final GainGrid gains;
  private final Composite plots;
  private final Combo figures;
  private final ChartCanvas charts;
  private final Composite text;
  private final Button compare;
  private final Sliders sliders;
  private final Tuner tuner = new Tuner(this);
  private final Background comparing = new Background();
  private ViewContent content = ViewContent.NO_DESIGN;
  private Optional<Overview> figuresShown = Optional.empty();
  private @Nullable Tuning tuning;
  private Scene scene = new Scene(List.of(), "", Map.of());

  DesignPanel(Composite parent) {
    panel = new Composite(parent, SWT.NONE);

    GridLayoutFactory.fillDefaults().margins(8, 6).spacing(12, 6).applyTo(panel);
    text = column(panel);
    summary = new StyledText(text, SWT.READ_ONLY | SWT.WRAP);
    summary.setCaret(null);
    // Themes colour a text as an editor, and do so after it is made.
    summary.addListener(SWT.Paint, event -> blendIn());
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(summary);
    gains = new GainGrid(text);
    plots = column(panel);
    Composite choice = new Composite(plots, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(2).applyTo(choice);
    GridDataFactory.fillDefaults().grab(true, false).applyTo(choice);
    figures = new Combo(choice, SWT.READ_ONLY);
    // With no colour of its own, SWT on GTK shows the open list as transparent or black.
    figures.setBackground(choice.getDisplay().getSystemColor(SWT.COLOR_WIDGET_BACKGROUND));
    GridDataFactory.fillDefaults().grab(true, false).hint(100, SWT.DEFAULT).applyTo(figures);
    figures.addListener(SWT.Selection, event -> plot());
    compare = new Button(choice, SWT.CHECK);
    compare.setText("Compare");
    compare.setToolTipText("Lay the other designs for this plant over this one");
    compare.addListener(SWT.Selection, event -> plot());
    charts = new ChartCanvas(plots);
    sliders = new Sliders(panel, tuner::moved, tuner::released);
    panel.addListener(SWT.Resize, event -> arrange());
    panel.addListener(SWT.Dispose, event -> letGo());
    arrange();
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

  private void arrange() {
    Point size = panel.getSize();
    boolean wide = size.x > 1.5 * size.y;
    ((GridLayout) panel.getLayout()).numColumns = wide ? 3 : 1;
    GridDataFactory.fillDefaults()
        .grab(!wide, wide)
        .hint(wide ? size.x / 4 : SWT.DEFAULT, SWT.DEFAULT)
        .applyTo(text);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(plots);
    sliders.place(wide ? size.x / 4 : 0);
  }

  /** Another design comes next, to which the sliders do not belong. */
  void clearSliders() {
    letGo();
    sliders.clear();
  }

  private void letGo() {
    tuner.aimAt(null);
    comparing.cancel();
  }

  void show(ViewContent next, @Nullable Tuning of) {
    if (sliders.isHeld()) {
      return;
    }
    tuner.settle();
    content = next;
    tuning = of;
    // The user's choice of figure outlives an edit, which may change the size in its title.
    List<String> titles = next.plots().stream().map(plot -> plot.figure().title()).toList();
    int kept = titles.stream().map(DesignPanel::kindOf).toList().indexOf(kindOf(figures.getText()));
    figures.setItems(titles.toArray(String[]::new));
    figures.select(Math.max(0, kept));
    plots.setVisible(next.overview().isPresent());
    restore();
    layOut();
  }

  private static String kindOf(String title) {
    return title.replaceFirst(" (of|from) \\S+", "");
  }

  void show(Tuner.Target target) {
    sliders.show(target.knobs());
    tuner.aimAt(target);
    layOut();
  }

  /** Nothing is laid out anew, so that the slider stays under the pointer. */
  void show(Tuner.Frame frame) {
    figuresShown = frame.overview().or(() -> figuresShown);
    describe(frame.overview().isPresent() ? "" : "No controller here: " + frame.refusal());
    gains.show(figuresShown);
    if (frame.overview().isPresent()) {
      charts.show(frame.charts());
    } else {
      charts.dim();
    }
  }

  /** Keeps what is on show, and says why it is no longer that of the text. */
  void markOutOfDate(String reason) {
    if (!sliders.isHeld()) {
      describe("Out of date: " + reason);
      charts.dim();
      gains.dim();
      layOut();
    }
  }

  /** Shows the design of the text again, in place of a frame. */
  void restore() {
    figuresShown = content.overview();
    describe(content.note());
    gains.show(figuresShown);
    plot();
  }

  Scene scene() {
    return scene;
  }

  Shell shell() {
    return panel.getShell();
  }

  private void layOut() {
    arrange();
    panel.layout(true, true);
  }

  private void describe(String note) {
    // Each piece that is appended would be seen to scroll in.
    summary.setRedraw(false);
    summary.setText("");
    if (!content.title().isEmpty()) {
      append(content.title(), SWT.BOLD);
      append("\n", SWT.NORMAL);
    }
    append(note, SWT.NORMAL);
    if (figuresShown.isPresent() && !note.isEmpty()) {
      Color alarm = GcSurface.color(Ink.LIMIT, summary.getParent().getBackground());
      summary.setStyleRange(
          new StyleRange(summary.getCharCount() - note.length(), note.length(), alarm, null));
      append("\n", SWT.NORMAL);
    }
    for (Fact fact : figuresShown.map(Overview::headlines).orElse(List.of())) {
      append(fact.label() + ": " + fact.value() + "\n", SWT.NORMAL);
    }
    figuresShown.ifPresent(overview -> append(overview.law(), SWT.ITALIC));
    summary.setRedraw(true);
  }

  private void append(String words, int style) {
    int start = summary.getCharCount();
    summary.append(words);
    summary.setStyleRange(new StyleRange(start, words.length(), null, null, style));
  }

  private void plot() {
    int index = figures.getSelectionIndex();
    Optional<Plot> chosen = index < 0 ? Optional.empty() : Optional.of(content.plots().get(index));
    figures.setToolTipText(chosen.map(plot -> plot.figure().caption()).orElse(null));
    Tuning of = tuning;
    Scene alone =
        new Scene(
            Stream.concat(chosen.stream(), content.poles().stream()).toList(),
            of == null ? "" : of.info().name(),
            Map.of());
    comparing.cancel();
    draw(alone);
    if (of != null && compare.getSelection()) {
      comparing.request(() -> alone.among(of.rivals()), this::draw);
    }
  }

  private void draw(Scene next) {
    scene = next;
    charts.show(next.charts());
  }

  void setFocus() {
    summary.setFocus();
  }
}
