package org.deadbeat.generator.chart;

/**
 * Where a chart is drawn. Coordinates are finite, in pixels from the top left corner, and need no
 * clipping. The layout expects a font about 12 pixels high.
 */
public interface Surface {
  /** How a line is drawn. */
  enum Stroke {
    /** One pixel wide. */
    THIN,
    /** About two pixels wide. */
    BOLD,
    /** Thin, with gaps. */
    DASHED
  }

  /** Which part of a text lies at its point; across the text, the middle always does. */
  enum Anchor {
    START,
    MIDDLE,
    END,
    /** The middle, with the text turned to read upwards. */
    UPWARDS
  }

  /** Joins two or more points by straight lines. */
  void line(double[] x, double[] y, Ink ink, Stroke stroke);

  /** Fills a circle. */
  void dot(double x, double y, double radius, Ink ink);

  /** Writes one line of plain text. */
  void text(String text, double x, double y, Anchor anchor, Ink ink);

  /** How wide a text would be; an estimate will do. */
  double textWidth(String text);
}
