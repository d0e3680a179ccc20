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
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.PartInitException;

/** The widgets of the Design view. */
record DesignViewParts(Composite view) {
  static DesignViewParts show() throws PartInitException {
    IViewPart part = Ui.page().showView("org.deadbeat.ui.design");
    return new DesignViewParts(part.getSite().getService(Composite.class));
  }

  String summary() {
    return Ui.all(StyledText.class, view).get(0).getText();
  }

  Table table() {
    return Ui.all(Table.class, view).get(0);
  }

  void expectGains(String design, String position, String speed) {
    Ui.eventually(
        () -> {
          assertThat(summary()).startsWith(design + " for Cart");
          assertThat(IntStream.range(0, 3).mapToObj(table().getItem(0)::getText))
              .containsExactly("force", position, speed);
        });
  }

  Canvas canvas() {
    return Ui.all(Canvas.class, view).stream()
        .filter(canvas -> !(canvas instanceof StyledText))
        .findFirst()
        .orElseThrow();
  }

  ImageData picture() {
    Canvas canvas = canvas();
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

  /** How many pixels of the charts have this colour, given as 0xRRGGBB. */
  long pixels(int colour) {
    ImageData picture = picture();
    RGB wanted = new RGB(colour >> 16, (colour >> 8) & 0xff, colour & 0xff);
    return IntStream.range(0, picture.width * picture.height)
        .mapToObj(
            k -> picture.palette.getRGB(picture.getPixel(k % picture.width, k / picture.width)))
        .filter(
            ink ->
                Math.abs(ink.red - wanted.red)
                        + Math.abs(ink.green - wanted.green)
                        + Math.abs(ink.blue - wanted.blue)
                    < 30)
        .count();
  }
}
