package org.deadbeat.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.deadbeat.core.Design;
import org.deadbeat.dsl.ide.DesignResult;
import org.deadbeat.dsl.ide.Location;
import org.deadbeat.generator.Overview;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.chart.Plots;

/**
 * All that the view shows, worked out off the UI thread.
 *
 * @param note why there is no design; empty if there is one
 * @param figures what may be plotted beside the poles
 */
record ViewContent(
    String title,
    String note,
    Optional<Overview> overview,
    List<Figure> figures,
    List<Chart> poles) {
  static final ViewContent NO_DESIGN =
      note("", "Put the cursor in a design to see its gain, response and poles.");

  static ViewContent note(String title, String note) {
    return new ViewContent(title, note, Optional.empty(), List.of(), List.of());
  }

  /** The design at the cursor; outside any, the one before it, or else the file's first. */
  static Optional<Location> nearest(List<Location> designs, int cursor) {
    return designs.stream()
        .filter(design -> design.span().offset() <= cursor)
        .reduce((earlier, later) -> later)
        .or(() -> designs.stream().findFirst());
  }

  static ViewContent of(DesignResult result) {
    String title = result.name() + " for " + result.info().plantName();
    Design design = result.design().orElse(null);
    if (design == null) {
      String reasons =
          result.diagnostics().stream()
              .map(diagnostic -> (diagnostic.message() + "\n" + diagnostic.remedy()).strip())
              .collect(Collectors.joining("\n\n"));
      return note(title, reasons.isEmpty() ? result.summary() : reasons);
    }
    return new ViewContent(
        title,
        "",
        Optional.of(Overview.of(result.info(), design)),
        Stream.of(
                Plots.responses(design).stream(),
                Plots.schedule(design).stream(),
                Plots.margins(design).stream(),
                Plots.sweep(design).stream())
            .flatMap(figures -> figures)
            .toList(),
        Plots.poles(design).map(Figure::charts).orElse(List.of()));
  }
}
