package org.deadbeat.ui.view;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.deadbeat.dsl.ide.DesignResult;
import org.deadbeat.dsl.ide.Tuning;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.generator.Overview;
import org.deadbeat.generator.chart.Plot;
import org.deadbeat.generator.chart.Plots;

/**
 * All that the view shows of a design, worked out off the UI thread.
 *
 * @param note the errors; empty if there are none
 * @param overview absent if there is nothing to show but the note
 * @param plots what may be plotted beside the poles
 */
record ViewContent(
    String title,
    String note,
    Optional<Overview> overview,
    List<Plot> plots,
    Optional<Plot> poles) {

  static final ViewContent NO_DESIGN =
      note("", "Put the cursor in a design to see its gain, response and poles.");

  static ViewContent note(String title, String note) {
    return new ViewContent(title, note, Optional.empty(), List.of(), Optional.empty());
  }

  static ViewContent of(Tuning tuning, DesignResult result) {
    String plant = result.info().plantName();
    String title = result.name() + (plant.isEmpty() ? "" : " for " + plant);
    String reasons =
        result.diagnostics().stream()
            .filter(Diagnostic::isError)
            .map(diagnostic -> (diagnostic.message() + "\n" + diagnostic.remedy()).strip())
            .collect(Collectors.joining("\n"));
    return tuning
        .toPlot(result)
        .map(
            design ->
                new ViewContent(
                    title,
                    reasons,
                    Optional.of(Overview.of(result.info(), design)),
                    Plots.all(design, tuning.requirements()),
                    Plots.poles(design, tuning.requirements())))
        .orElseGet(() -> note(title, reasons.isEmpty() ? result.summary() : reasons));
  }
}
