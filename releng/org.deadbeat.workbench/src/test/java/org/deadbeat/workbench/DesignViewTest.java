package org.deadbeat.workbench;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.RGB;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Table;
import org.eclipse.swt.widgets.TableColumn;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PartInitException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DesignViewTest extends InProject {
  private static final String GENTLE = "\ndesign Gentle for Cart {\n  goal poles [0.5, 0.5]\n}\n";

  private Composite view;

  @BeforeEach
  void findView() throws PartInitException {
    IViewPart part = Ui.page().showView("org.deadbeat.ui.design");
    view = part.getSite().getService(Composite.class);
  }

  private String summary() {
    return Ui.all(StyledText.class, view).get(0).getText();
  }

  private Table table() {
    return Ui.all(Table.class, view).get(0);
  }

  private void expectGains(String design, String position, String speed) {
    Ui.eventually(
        () -> {
          assertThat(summary()).startsWith(design + " for Cart");
          assertThat(IntStream.range(0, 3).mapToObj(table().getItem(0)::getText))
              .containsExactly("force", position, speed);
        });
  }

  @Test
  void itFollowsTheCursorAndTheText() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP + GENTLE);
    expectGains("Stop", "1", "1.5");
    assertThat(table().getColumns()).extracting(TableColumn::getText).contains("position", "speed");
    editor.putCursorAt("goal poles");
    // det(zI - A + BK) = z^2 + (k1/2 + k2 - 2) z + (k1/2 - k2 + 1) = (z - 0.5)^2.
    expectGains("Gentle", "0.25", "0.875");
    editor.putCursorAt("goal deadbeat");
    editor.replace("T = 1", "T = 0.5");
    expectGains("Stop", "4", "3");
  }

  @Test
  void aFailedDesignShowsItsReasonAndNoStaleGain() throws Exception {
    Editor editor = open("cart.dbc", CART + STOP);
    expectGains("Stop", "1", "1.5");
    editor.replace("[T^2/2; T]", "[1; 0]");
    Ui.eventually(() -> assertThat(summary()).contains("no input moves"));
    assertThat(table().getItems()).isEmpty();
    assertThat(canvas().isVisible()).isFalse();
  }

  @Test
  void itFollowsTheActiveEditor() throws Exception {
    Editor first = open("cart.dbc", CART + STOP);
    open("gentle.dbc", "package demo\n" + GENTLE);
    expectGains("Gentle", "0.25", "0.875");
    Ui.page().activate(first.part());
    expectGains("Stop", "1", "1.5");
    Ui.page().closeAllEditors(false);
    Ui.eventually(() -> assertThat(summary()).startsWith("Put the cursor"));
  }

  @Test
  void responseAndPolesAreDrawnLegiblyInBothThemes() throws Exception {
    open("cart.dbc", CART + STOP);
    expectGains("Stop", "1", "1.5");
    Ui.eventually(() -> assertDrawn(false));
    Ui.inTheDark(() -> Ui.eventually(() -> assertDrawn(true)));
  }

  private Canvas canvas() {
    return Ui.all(Canvas.class, view).stream()
        .filter(canvas -> !(canvas instanceof StyledText))
        .findFirst()
        .orElseThrow();
  }

  /** Both ends of the canvas, the response's and the poles', hold colour that stands out. */
  private void assertDrawn(boolean dark) {
    RGB paper = canvas().getBackground().getRGB();
    assertThat(paper.getHSB()[2] < 0.5).isEqualTo(dark);
    ImageData picture = paint(canvas());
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

  private static ImageData paint(Canvas canvas) {
    Image image = new Image(canvas.getDisplay(), canvas.getSize().x, canvas.getSize().y);
    Event event = new Event();
    event.gc = new GC(image);
    event.gc.setBackground(canvas.getBackground());
    event.gc.fillRectangle(image.getBounds());
    canvas.notifyListeners(SWT.Paint, event);
    event.gc.dispose();
    ImageData picture = image.getImageData();
    image.dispose();
    return picture;
  }
}
