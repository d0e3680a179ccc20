package org.deadbeat.ui.view;

import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.generator.chart.Chart;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Canvas;
import org.eclipse.swt.widgets.Composite;

/** Draws as many of a figure's charts as there is room for, and the poles after them. */
final class ChartCanvas {
  private static final int LEAST_WIDTH = 240;
  private static final int LEAST_HEIGHT = 160;
  private static final int TITLE_HEIGHT = 20;

  private final Canvas canvas;
  private List<Chart> responses = List.of();
  private List<Chart> poles = List.of();

  ChartCanvas(Composite parent) {
    canvas = new Canvas(parent, SWT.DOUBLE_BUFFERED);
    canvas.setLayoutData(new GridData(GridData.FILL_BOTH));
    canvas.addListener(SWT.Paint, event -> paint(event.gc));
    canvas.addListener(SWT.Resize, event -> canvas.redraw());
  }

  void show(List<Chart> nextResponses, List<Chart> nextPoles) {
    responses = nextResponses;
    poles = nextPoles;
    canvas.redraw();
  }

  private void paint(GC gc) {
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
    }
  }
}
