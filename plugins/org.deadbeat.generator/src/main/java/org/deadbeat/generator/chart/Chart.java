package org.deadbeat.generator.chart;

/** A plot that lays itself out at any size. Immutable, and quick to draw. */
public interface Chart {
  /** What it shows; the chart does not draw this. */
  String title();

  /** Draws axes, legend and data. About 200 by 130 pixels are needed for all of it to fit. */
  void draw(Surface surface, double width, double height);
}
