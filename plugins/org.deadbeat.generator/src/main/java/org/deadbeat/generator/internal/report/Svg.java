package org.deadbeat.generator.internal.report;

import java.util.Locale;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.chart.Surface;
import org.deadbeat.generator.internal.text.Escapes;

/** Draws a chart as SVG elements, which the report's style sheet colours. It needs no font. */
final class Svg implements Surface {
  private static final double CHARACTER_WIDTH = 6.8;

  private final StringBuilder out = new StringBuilder();

  private Svg() {}

  static String of(Chart chart, int width, int height) {
    Svg svg = new Svg();
    svg.out.append("<svg viewBox=\"0 0 ").append(width).append(' ').append(height);
    svg.out.append("\" role=\"img\" aria-label=\"").append(Escapes.html(chart.title()));
    svg.out.append("\">\n");
    chart.draw(svg, width, height);
    return svg.out.append("</svg>").toString();
  }

  /** The style class that carries an ink's colour. */
  static String styleClass(Ink ink) {
    return ink.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public void line(double[] x, double[] y, Ink ink, Stroke stroke) {
    String style =
        switch (stroke) {
          case THIN -> "";
          case BOLD -> " bold";
          case DASHED -> " dashed";
        };
    out.append("<polyline class=\"").append(styleClass(ink)).append(style).append("\" points=\"");
    for (int i = 0; i < x.length; i++) {
      out.append(i == 0 ? "" : " ");
      number(x[i]).append(',');
      number(y[i]);
    }
    out.append("\"/>\n");
  }

  @Override
  public void dot(double x, double y, double radius, Ink ink) {
    out.append("<circle class=\"").append(styleClass(ink)).append("\" cx=\"");
    number(x).append("\" cy=\"");
    number(y).append("\" r=\"");
    number(radius).append("\"/>\n");
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, Ink ink) {
    String style =
        switch (anchor) {
          case START -> "";
          case MIDDLE, UPWARDS -> " middle";
          case END -> " end";
        };
    out.append("<text class=\"").append(styleClass(ink)).append(style);
    out.append("\" transform=\"translate(");
    number(x).append(' ');
    number(y).append(anchor == Anchor.UPWARDS ? ") rotate(-90)" : ")");
    out.append("\" dy=\".35em\">").append(Escapes.html(text)).append("</text>\n");
  }

  @Override
  public double textWidth(String text) {
    return CHARACTER_WIDTH * text.length();
  }

  /** To a tenth of a pixel. */
  private StringBuilder number(double value) {
    long tenths = Math.round(Math.abs(value) * 10);
    out.append(value < 0 ? "-" : "").append(tenths / 10);
    return tenths % 10 == 0 ? out : out.append('.').append(tenths % 10);
  }
}
