package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DesignViewTest extends InProject {
  private static final String GENTLE = "\ndesign Gentle for Cart {\n  goal poles [0.5, 0.5]\n}\n";
  private static final int LIMIT_INK = 0xc62828;
  private static final int THIRD_INK = 0x0f8a6c;
  private static final int TEXT_INK = 0x1f2933;

  private DesignViewParts view;

  @BeforeEach
  void findView() throws PartInitException {
    view = DesignViewParts.show();
  }

  @Test
  void itFollowsTheCursorAndTheText() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP + GENTLE);
    view.expectGains("Stop", "1", "1.5");
    assertThat(view.table().getColumns())
        .extracting(TableColumn::getText)
        .contains("position", "speed");
    editor.putCursorAt("goal poles");
    // det(zI - A + BK) = z^2 + (k1/2 + k2 - 2) z + (k1/2 - k2 + 1) = (z - 0.5)^2.
    view.expectGains("Gentle", "0.25", "0.875");
    editor.putCursorAt("goal deadbeat");
    editor.replace("T = 1", "T = 0.5");
    view.expectGains("Stop", "4", "3");
  }

  @Test
  void aFailedDesignShowsItsReasonOverTheLastGoodOne() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    view.expectGains("Stop", "1", "1.5");
    editor.replace("[T^2/2; T]", "[1; 0]");
    Ui.eventually(() -> assertThat(view.summary()).contains("no input moves"));
    assertThat(view.summary()).contains("Out of date");
    assertThat(view.table().isEnabled()).isFalse();
    view.expectGains("Stop", "1", "1.5");

    editor.replace("[1; 0]", "[T^2/2; T]");
    Ui.eventually(() -> assertThat(view.summary()).doesNotContain("Out of date"));
    assertThat(view.table().isEnabled()).isTrue();
  }

  @Test
  void aHalfTypedWordLeavesTheDesignOnShow() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    view.expectGains("Stop", "1", "1.5");

    editor.replace("goal deadbeat", "goal dead");

    Ui.eventually(() -> assertThat(view.summary()).startsWith("Stop for Cart\nOut of date"));
    assertThat(view.canvas().isVisible()).isTrue();
  }

  @Test
  void aMissedRequirementIsDrawnOnThePlots() throws Exception {
    Editor editor = open("cart.dbc", CART + GENTLE);
    view.expectGains("Gentle", "0.25", "0.875");
    assertThat(view.pixels(LIMIT_INK)).isZero();

    editor.replace("0.5]", "0.6]\n  require radius <= 0.3");

    view.expectGains("Gentle", "0.2", "0.8");
    assertThat(view.summary()).contains("more than 0.3").doesNotContain("Out of date");
    assertThat(view.pixels(LIMIT_INK)).isPositive();
  }

  @Test
  void theOtherDesignsOfThePlantAreLaidOver() throws Exception {
    open("cart.dbc", CART + STOP + GENTLE + GENTLE.replace("Gentle", "Slow").replace("0.5", "0.7"));
    view.expectGains("Stop", "1", "1.5");
    assertThat(view.pixels(THIRD_INK)).isLessThan(20);
    Button compare = Ui.all(Button.class, view.view()).get(0);
    try {
      compare.setSelection(true);
      compare.notifyListeners(SWT.Selection, new Event());

      Ui.eventually(() -> assertThat(view.pixels(THIRD_INK)).isGreaterThan(60));
    } finally {
      compare.setSelection(false);
    }
  }

  @Test
  void thePointerReadsTheNearestValue() throws Exception {
    open("cart.dbc", CART + GENTLE);
    view.expectGains("Gentle", "0.25", "0.875");
    int before = (int) view.pixels(TEXT_INK);
    Event move = new Event();
    move.x = view.canvas().getSize().x / 3;
    move.y = 70;

    view.canvas().notifyListeners(SWT.MouseMove, move);
    assertThat(view.pixels(TEXT_INK)).isGreaterThan(before);
    view.canvas().notifyListeners(SWT.MouseExit, move);
    assertThat(view.pixels(TEXT_INK)).isEqualTo(before);
  }

  @Test
  void itFollowsTheActiveEditor() throws Exception {
    Editor first = open("cart.dbc", CART + STOP);
    open("gentle.dbc", "package demo\n" + GENTLE);
    view.expectGains("Gentle", "0.25", "0.875");
    Ui.page().activate(first.part());
    view.expectGains("Stop", "1", "1.5");
    Ui.page().closeAllEditors(false);
    Ui.eventually(() -> assertThat(view.summary()).startsWith("Put the cursor"));
  }

  @Test
  void responseAndPolesAreDrawnLegiblyInBothThemes() throws Exception {
    open("cart.dbc", CART + STOP);
    view.expectGains("Stop", "1", "1.5");
    Ui.eventually(() -> assertDrawn(false));
    Ui.inTheDark(() -> Ui.eventually(() -> assertDrawn(true)));
  }

  /** Both ends of the canvas, the response's and the poles', hold colour that stands out. */
  private void assertDrawn(boolean dark) {
    RGB paper = view.canvas().getBackground().getRGB();
    assertThat(paper.getHSB()[2] < 0.5).isEqualTo(dark);
    ImageData picture = view.picture();
    int[] colouredByThird = new int[3];
    boolean across = picture.width > 1.5 * picture.height;
    for (int x = 0; x < picture.width; x++) {
      for (int y = 0; y < picture.height; y++) {
        RGB ink = picture.palette.getRGB(picture.getPixel(x, y));
        if (ink.getHSB()[1] > 0.6 && ink.blue > ink.red && Ui.contrast(ink, paper) > 4.5) {
          colouredByThird[across ? 3 * x / picture.width : 3 * y / picture.height]++;
        }
      }
    }
    assertThat(colouredByThird[0]).isGreaterThan(50);
    assertThat(colouredByThird[2]).isGreaterThan(10);
  }
}
