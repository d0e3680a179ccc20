package org.deadbeat.generator.internal.chart;

import java.util.List;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Surface;

/**
 * Series over two axes.
 *
 * @param sample the length of a sample on the x axis, or zero if that is not time
 * @param square whether a unit is as long on both axes
 */
record XyChart(String title, Axis x, Axis y, List<Series> series, double sample, boolean square)
    implements Chart {
  @Override
  public void draw(Surface surface, double width, double height) {
    new Drawing(this, surface, width, height).draw();
  }
}
