package org.deadbeat.ui.view;

import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.generator.chart.Chart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.accessibility.AccessibleListener;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;
import org.jspecify.annotations.Nullable;

/** Draws as many of a figure's charts as there is room for, and the poles after them. */
final class ChartCanvas {
  private static final int LEAST_WIDTH = 240;
  private static final int LEAST_HEIGHT = 160;
  private static final int TITLE_HEIGHT = 20;

  private static final int DIMMED = 90;

  private final Canvas canvas;
  private @Nullable Point pointer;
  private boolean dimmed;
  private String reading = "";
  private List<Chart> responses = List.of();
  private List<Chart> poles = List.of();

  ChartCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.setLayoutData(new GridData(GridData.FILL_BOTH));
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> canvas.redraw());
    canvas.addListener(SWT.MouseMove, event -> point(new Point(event.x, event.y)));
    canvas.addListener(SWT.MouseExit, event -> point(null));
    canvas
        .getAccessible()
        .addAccessibleListener(AccessibleListener.getNameAdapter(event -> event.result = reading));
  }

  /** The charts of a figure, and then those of the poles. */
  void show(List<List<Chart>> figures) {
    responses = figures.isEmpty() ? List.of() : figures.get(0);
    poles = figures.size() < 2 ? List.of() : figures.get(1);
    dimmed = false;
    canvas.redraw();
  }

  /** Until the next charts. */
  void dim() {
    dimmed = true;
    canvas.redraw();
  }

  private void point(@Nullable Point at) {
    pointer = at;
    canvas.redraw();
  }

  private void paint(GC gc) {
    reading = "";
    gc.setAlpha(dimmed ? DIMMED : 255);
    Rectangle area = canvas.getClientArea();
    boolean across = area.width > 1.5 * area.height;
    int room = across ? area.width / LEAST_WIDTH : area.height / LEAST_HEIGHT;
    List<Chart> charts =
        Stream.concat(responses.stream().limit(Math.max(1, room - poles.size())), poles.stream())
            .toList();
    for (int index = 0; index < charts.size(); index++) {
      int width = across ? area.width / charts.size() : area.width;
      int height = across ? area.height : area.height / charts.size();
      int left = across ? index * width : 0;
      int top = across ? 0 : index * height;
      Chart chart = charts.get(index);
      GcSurface surface = new GcSurface(gc, left, top + TITLE_HEIGHT);
      surface.title(chart.title(), -TITLE_HEIGHT / 2.0);
      chart.draw(surface, width, height - TITLE_HEIGHT);
      if (pointer != null) {
        double down = pointer.y - top - TITLE_HEIGHT;
        chart
            .read(surface, width, height - TITLE_HEIGHT, pointer.x - left, down)
            .ifPresent(
                found -> {
                  surface.reading(found, width);
                  reading = String.join(", ", found.lines());
                });
      }
    }
  }
}
