package org.deadbeat.generator.chart;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A plot that lays itself out at any size. Immutable, and quick to draw. */
public interface Chart {
  /** What it shows; the chart does not draw this. */
  String title();

  /** Draws axes, legend and data. About 200 by 130 pixels are needed for all of it to fit. */
  void draw(Surface surface, double width, double height);

  /** The point of the data that is nearest to a pixel of the chart at this size. Draws nothing. */
  Optional<Reading> read(Surface surface, double width, double height, double x, double y);

  /** With a faint copy of the curves of the like chart among these, if there is one. */
  Chart over(List<Chart> earlier);

  /** With its own curves faint, to stand in for a chart that is still to come. */
  Chart faded();

  /** Under this name, with the curves of the like chart of each other design in its own colour. */
  Chart among(String name, Map<String, List<Chart>> others);

  /**
   * A point of the data.
   *
   * @param x in pixels, as y is
   * @param lines its values, each with the label of its axis
   */
  record Reading(double x, double y, List<String> lines) {}
}
