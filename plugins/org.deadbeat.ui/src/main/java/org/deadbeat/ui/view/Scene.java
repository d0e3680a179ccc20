package org.deadbeat.ui.view;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.deadbeat.core.Design;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Plot;

/**
 * The charts that are chosen, and what is laid over them.
 *
 * @param plots the chosen one, and then the poles
 * @param rivals the same charts for each other design of the plant
 */
record Scene(List<Plot> plots, String name, Map<String, List<Chart>> rivals) {
  Scene among(Map<String, Design> others) {
    Map<String, List<Chart>> charts = new LinkedHashMap<>();
    others.forEach(
        (rival, design) ->
            charts.put(
                rival, plots.stream().flatMap(one -> one.again().apply(design).stream()).toList()));
    return new Scene(plots, name, charts);
  }

  /** The charts of each plot. */
  List<List<Chart>> charts() {
    return plots.stream().map(plot -> compared(plot.figure().charts())).toList();
  }

  /**
   * The same for the design as it is being tuned, over a faint copy of these. Of a plot that needs
   * a slow analysis there is the copy alone.
   */
  List<List<Chart>> chartsOf(Design tuned) {
    List<List<Chart>> all = new ArrayList<>();
    for (Plot plot : plots) {
      List<Chart> start = plot.figure().charts();
      List<Chart> now = compared(plot.again().apply(tuned));
      all.add(
          now.isEmpty()
              ? start.stream().map(Chart::faded).toList()
              : now.stream().map(chart -> chart.over(start)).toList());
    }
    return all;
  }

  private List<Chart> compared(List<Chart> charts) {
    return rivals.isEmpty() ? charts : charts.stream().map(own -> own.among(name, rivals)).toList();
  }
}
