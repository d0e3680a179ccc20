package org.deadbeat.ui.view;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.deadbeat.dsl.ide.Knob;
import org.deadbeat.dsl.ide.KnobScale;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.ScrolledComposite;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Scale;

/** A slider for each knob of a design, with its name and its number. */
final class Sliders {
  /** The positions on either side of the middle. */
  private static final int REACH = 500;

  /** Half a row shows that there are more. */
  private static final double MOST_IN_SIGHT = 3.5;

  /** Keys have no end as a drag has, so a pause lets go. */
  private static final int PAUSE_MILLIS = 500;

  /** A knob, by its name, at a number. */
  record Setting(String knob, String number) {}

  private final ScrolledComposite window;
  private final Composite grid;
  private final Consumer<Setting> moved;
  private final Consumer<Setting> released;
  private final Map<String, Row> rows = new LinkedHashMap<>();

  Sliders(Composite parent, Consumer<Setting> moved, Consumer<Setting> released) {
    this.moved = moved;
    this.released = released;
    window = new ScrolledComposite(parent, SWT.V_SCROLL);
    grid = new Composite(window, SWT.NONE);
    GridLayoutFactory.fillDefaults().numColumns(3).spacing(4, 0).applyTo(grid);
    window.setContent(grid);
    window.setExpandHorizontal(true);
    window.setExpandVertical(true);
    window.setShowFocusedControl(true);
  }

  /** With none, the last ones stay in place and are greyed. */
  void show(List<Knob> knobs) {
    rows.values().forEach(row -> row.slider.setEnabled(!knobs.isEmpty()));
    if (!knobs.isEmpty()
        && !knobs.stream().map(Knob::name).toList().equals(List.copyOf(rows.keySet()))) {
      clear();
      knobs.forEach(knob -> rows.put(knob.name(), new Row(knob)));
      window.setMinHeight(grid.computeSize(SWT.DEFAULT, SWT.DEFAULT).y);
    }
    knobs.forEach(knob -> requireNonNull(rows.get(knob.name())).follow(knob.scale()));
  }

  void clear() {
    rows.clear();
    Stream.of(grid.getChildren()).forEach(Control::dispose);
    window.setMinHeight(0);
  }

  boolean isHeld() {
    return rows.values().stream().anyMatch(row -> row.unsaved);
  }

  /** In a column of this width, or with no width under the plots. */
  void place(int width) {
    int height = (int) (window.getMinHeight() * Math.min(1, MOST_IN_SIGHT / rows.size()));
    GridDataFactory.fillDefaults()
        .hint(rows.isEmpty() ? 0 : width, height)
        .grab(width == 0, width > 0)
        .applyTo(window);
  }

  private final class Row {
    private final String name;
    private final Scale slider;
    private final Label number;
    private final Runnable release = this::release;
    private KnobScale scale;
    private boolean dragged;
    private boolean unsaved;

    Row(Knob knob) {
      name = knob.name();
      scale = knob.scale();
      Label label = new Label(grid, SWT.NONE);
      label.setText(name);
      slider = new Scale(grid, SWT.HORIZONTAL);
      slider.setMaximum(2 * REACH);
      slider.setSelection(REACH);
      slider.setPageIncrement(REACH / 10);
      slider.setIncrement(REACH / 50);
      GridDataFactory.swtDefaults().align(SWT.FILL, SWT.CENTER).grab(true, false).applyTo(slider);
      number = new Label(grid, SWT.NONE);
      GridDataFactory.swtDefaults().hint(64, SWT.DEFAULT).applyTo(number);
      slider.addListener(SWT.MouseDown, event -> dragged = true);
      slider.addListener(SWT.Selection, event -> move());
      slider.addListener(SWT.MouseUp, event -> release());
      slider.addListener(SWT.MouseVerticalWheel, this::scroll);
    }

    /** The slider stays where it was let go, unless that is its end or the text says otherwise. */
    void follow(KnobScale written) {
      if (unsaved) {
        return;
      }
      if (!text().equals(written.origin()) || Math.abs(slider.getSelection() - REACH) == REACH) {
        scale = written;
        slider.setSelection(REACH);
      }
      number.setText(text());
    }

    private String text() {
      return scale.text((double) (slider.getSelection() - REACH) / REACH);
    }

    private void move() {
      if (!text().equals(number.getText())) {
        unsaved = true;
        number.setText(text());
        moved.accept(new Setting(name, text()));
      }
      slider.getDisplay().timerExec(dragged ? -1 : PAUSE_MILLIS, release);
    }

    private void release() {
      dragged = false;
      if (unsaved && !slider.isDisposed()) {
        unsaved = false;
        released.accept(new Setting(name, text()));
      }
    }

    /** The wheel moves the list, and never a number. */
    private void scroll(Event event) {
      event.doit = false;
      window.setOrigin(0, window.getOrigin().y - Integer.signum(event.count) * slider.getSize().y);
    }
  }
}
