package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Scale;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SliderTest extends InProject {
  private static final int FAINT_INK = 0xaab4be;

  private DesignViewParts view;

  @BeforeEach
  void findView() throws PartInitException {
    view = DesignViewParts.show();
  }

  private Scale slider() {
    Ui.eventually(() -> assertThat(Ui.all(Scale.class, view.view())).isNotEmpty());
    return Ui.all(Scale.class, view.view()).get(0);
  }

  private static void drag(Scale slider, int position) {
    slider.notifyListeners(SWT.MouseDown, new Event());
    slider.setSelection(position);
    slider.notifyListeners(SWT.Selection, new Event());
  }

  @Test
  void draggingRedrawsAndLettingGoIsOneUndo() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    view.expectGains("Stop", "1", "1.5");
    long faint = view.pixels(FAINT_INK);
    Scale sampleTime = slider();

    drag(sampleTime, sampleTime.getMinimum());
    view.expectGains("Stop", "100", "15");
    drag(sampleTime, sampleTime.getMaximum());
    view.expectGains("Stop", "0.01", "0.15");

    assertThat(editor.text()).isEqualTo(CART + STOP);
    assertThat(view.pixels(FAINT_INK)).isGreaterThan(faint);
    sampleTime.notifyListeners(SWT.MouseUp, new Event());
    assertThat(editor.text()).isEqualTo(CART.replace("T = 1", "T = 10") + STOP);
    editor.viewer().getUndoManager().undo();
    assertThat(editor.text()).isEqualTo(CART + STOP);
    view.expectGains("Stop", "1", "1.5");
  }

  @Test
  void aPlotOfASlowAnalysisStaysFaintUntilTheSliderIsLetGo() throws Exception {
    String model = CART.replace("const T = 1", "const T = 1 const g = 1").replace("; T]", "; g*T]");
    open("cart.dbc", model + "design Stop for Cart { goal deadbeat  vary g in [0.9, 1.1] }");
    view.expectGains("Stop", "1", "1.5");
    Combo figures = Ui.all(Combo.class, view.view()).get(0);
    figures.select(figures.getItemCount() - 1);
    figures.notifyListeners(SWT.Selection, new Event());
    assertThat(figures.getText()).isEqualTo("When the model is wrong");
    long faint = view.pixels(FAINT_INK);
    Scale g = slider();

    drag(g, g.getMinimum());

    view.expectGains("Stop", "10", "-30");
    assertThat(view.pixels(FAINT_INK)).isGreaterThan(faint + 100);
  }

  @Test
  void aNumberWithNoControllerSaysWhy() throws Exception {
    open("cart.dbc", CART + "design Stop for Cart { goal deadbeat in 3 steps }");
    Ui.eventually(() -> assertThat(view.summary()).contains("3 steps"));
    Scale steps = slider();

    drag(steps, steps.getMinimum());

    Ui.eventually(
        () -> assertThat(view.summary()).contains("No controller here", "the fewest are 2"));
  }

  @Test
  void aKeyMovesAConstantOfAnotherFile() throws Exception {
    write("cart.dbc", CART);
    open("stop.dbc", "package demo\n" + STOP);
    view.expectGains("Stop", "1", "1.5");
    Scale sampleTime = slider();

    sampleTime.setSelection(sampleTime.getMaximum());
    sampleTime.notifyListeners(SWT.Selection, new Event());

    Ui.eventually(() -> assertThat(onDisk("cart.dbc")).content().contains("T = 10"));
    view.expectGains("Stop", "0.01", "0.15");
  }
}
