package org.deadbeat.generator.internal.chart;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Ink;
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

  @Override
  public Optional<Reading> read(
      Surface surface, double width, double height, double across, double down) {
    return new Drawing(this, surface, width, height).read(across, down);
  }

  @Override
  public Chart over(List<Chart> earlier) {
    return like(earlier).map(start -> before(start, "", Ink.FAINT)).orElse(this);
  }

  @Override
  public Chart faded() {
    return inOneInk("", Ink.FAINT);
  }

  @Override
  public Chart among(String name, Map<String, List<Chart>> others) {
    XyChart all = inOneInk(name, Ink.SERIES_1);
    Iterator<Ink> inks = Series.INKS.listIterator(1);
    for (Map.Entry<String, List<Chart>> other : others.entrySet()) {
      Optional<XyChart> chart = like(other.getValue());
      if (inks.hasNext()) {
        Ink ink = inks.next();
        all = chart.isPresent() ? all.before(chart.get(), other.getKey(), ink) : all;
      }
    }
    return all;
  }

  /** With more guides. The axis grows to hold those that are level. */
  XyChart with(List<Series> guides) {
    Axis up = y;
    for (Series guide : guides) {
      double level = guide.points().get(0).y();
      if (guide.style() == Series.Style.DASHED && Math.abs(level) < Axis.LARGEST) {
        up = up.holding(level - y.span() / 20, level + y.span() / 20);
      }
    }
    List<Series> all = Stream.concat(guides.stream(), series.stream()).toList();
    return new XyChart(title, x, up, all, sample, square);
  }

  private XyChart inOneInk(String name, Ink ink) {
    List<Series> guides =
        series.stream()
            .filter(one -> one.isGuide() || one.style() == Series.Style.CROSSES)
            .toList();
    return new XyChart(title, x, y, guides, sample, square).before(this, name, ink);
  }

  private Optional<XyChart> like(List<Chart> charts) {
    return charts.stream()
        .map(XyChart.class::cast)
        .filter(other -> other.title.equals(title) && other.x.label().equals(x.label()))
        .findFirst();
  }

  /** This chart in front of another's results, which get one ink and one entry in the legend. */
  private XyChart before(XyChart other, String name, Ink ink) {
    List<Series> all = new ArrayList<>();
    for (Series one : other.series) {
      if (one.isResult()) {
        all.add(one.as(all.isEmpty() ? name : "", ink));
      }
    }
    all.addAll(series);
    Axis up = y.holding(other.y.low(), other.y.high());
    return new XyChart(title, x, up, all, sample, square);
  }
}
