package org.deadbeat.ui.view;

import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Ink;
import org.deadbeat.generator.chart.Surface;
import org.deadbeat.generator.chart.Surface.Anchor;
import org.deadbeat.generator.chart.Surface.Stroke;
import org.eclipse.jface.resource.FontDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.Font;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;

/** Lets a chart draw with SWT, in the inks that suit the background. */
final class GcSurface implements Surface {
  /** Charts are laid out for text about this many pixels high. */
  private static final double TEXT_PIXELS = 12;

  private final GC gc;
  private final int left;
  private final int top;
  private final Color background;
  private final Font regular;
  private final Font bold;

  GcSurface(GC gc, int left, int top) {
    this.gc = gc;
    this.left = left;
    this.top = top;
    background = gc.getBackground();
    int points = (int) Math.round(TEXT_PIXELS * 72 / gc.getDevice().getDPI().y);
    FontDescriptor font = JFaceResources.getDialogFontDescriptor().setHeight(points);
    regular = JFaceResources.getResources().get(font);
    bold = JFaceResources.getResources().get(font.setStyle(SWT.BOLD));
    gc.setAntialias(SWT.ON);
    gc.setLineJoin(SWT.JOIN_ROUND);
    gc.setFont(regular);
  }

  void title(String text, double y) {
    gc.setFont(bold);
    text(text, 0, y, Anchor.START, Ink.TEXT);
    gc.setFont(regular);
  }

  @Override
  public void line(double[] x, double[] y, Ink ink, Stroke stroke) {
    Path path = new Path(gc.getDevice());
    path.moveTo(left + (float) Math.rint(x[0]), top + (float) Math.rint(y[0]));
    // Short lines are axes and grid, which are sharp only on whole pixels.
    boolean straight = x.length <= 3;
    for (int i = 1; i < x.length; i++) {
      path.lineTo(
          left + (float) (straight ? Math.rint(x[i]) : x[i]),
          top + (float) (straight ? Math.rint(y[i]) : y[i]));
    }
    gc.setForeground(color(ink));
    gc.setLineWidth(stroke == Stroke.BOLD ? 2 : 1);
    gc.setLineDash(stroke == Stroke.DASHED ? new int[] {5, 4} : null);
    gc.drawPath(path);
    path.dispose();
  }

  @Override
  public void dot(double x, double y, double radius, Ink ink) {
    Path path = new Path(gc.getDevice());
    float size = (float) (2 * radius);
    path.addArc((float) (left + x - radius), (float) (top + y - radius), size, size, 0, 360);
    gc.setBackground(color(ink));
    gc.fillPath(path);
    gc.setBackground(background);
    path.dispose();
  }

  @Override
  public void text(String text, double x, double y, Anchor anchor, Ink ink) {
    Point size = gc.stringExtent(text);
    int start =
        switch (anchor) {
          case START -> 0;
          case MIDDLE, UPWARDS -> -size.x / 2;
          case END -> -size.x;
        };
    Transform place = new Transform(gc.getDevice());
    place.translate(left + (float) Math.rint(x), top + (float) Math.rint(y));
    place.rotate(anchor == Anchor.UPWARDS ? -90 : 0);
    gc.setTransform(place);
    gc.setForeground(color(ink));
    gc.drawString(text, start, -size.y / 2, true);
    gc.setTransform(null);
    place.dispose();
  }

  @Override
  public double textWidth(String text) {
    return gc.stringExtent(text).x;
  }

  /** Marks a point, with its values on a plate that stays within the chart. */
  void reading(Chart.Reading reading, int width) {
    int lineHeight = gc.getFontMetrics().getHeight();
    int wide = 8 + (int) reading.lines().stream().mapToDouble(this::textWidth).max().orElse(0);
    int high = 4 + lineHeight * reading.lines().size();
    int x =
        (int)
            Math.max(0, reading.x() + 8 + wide < width ? reading.x() + 8 : reading.x() - 8 - wide);
    int y = (int) (reading.y() > high ? reading.y() - high - 4 : reading.y() + 8);
    gc.fillRectangle(left + x, top + y, wide, high);
    gc.setForeground(color(Ink.MUTED));
    gc.setLineWidth(1);
    gc.setLineDash(null);
    gc.drawRectangle(left + x, top + y, wide, high);
    for (int i = 0; i < reading.lines().size(); i++) {
      text(reading.lines().get(i), x + 4, y + 2 + (i + 0.5) * lineHeight, Anchor.START, Ink.TEXT);
    }
    dot(reading.x(), reading.y(), 3.5, Ink.TEXT);
  }

  private Color color(Ink ink) {
    return color(ink, background);
  }

  static Color color(Ink ink, Color background) {
    boolean dark = background.getRGB().getHSB()[2] < 0.5;
    int rgb = dark ? ink.onDark() : ink.onLight();
    return new Color(rgb >> 16, (rgb >> 8) & 0xff, rgb & 0xff);
  }
}
