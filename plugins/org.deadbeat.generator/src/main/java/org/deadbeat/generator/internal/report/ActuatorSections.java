package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.chart.LargeSteps;
import org.deadbeat.generator.internal.chart.MoveRuns;
import org.deadbeat.generator.internal.chart.StepOutcome;
import org.deadbeat.generator.internal.chart.TradeOffFigures;
import org.deadbeat.generator.internal.report.Report.Section;

/** The sections on how a design fits its actuators. */
final class ActuatorSections {
  private ActuatorSections() {}

  /** The move, larger steps, and other numbers of steps, as far as the design has them. */
  static List<Section> of(Design design) {
    List<Section> sections = new ArrayList<>();
    for (MoveRuns move : MoveRuns.of(design)) {
      List<List<String>> rows = new ArrayList<>();
      for (MoveRuns.Run run : move.runs()) {
        rows.add(
            row(List.of(run.name(), run.reference(), run.clamped() ? "yes" : "no"), run.outcome()));
      }
      sections.add(
          new Section(move.figure(), List.of(table(List.of("run", "reference", "clamped"), rows))));
    }
    for (LargeSteps steps : LargeSteps.of(design)) {
      List<List<String>> rows = new ArrayList<>();
      for (LargeSteps.Tried step : steps.tried()) {
        rows.add(
            row(
                List.of(Figures.of(step.size(), 3), Figures.of(step.multiple(), 3)),
                step.outcome()));
      }
      sections.add(
          new Section(
              steps.figure(),
              List.of(table(List.of("step", "times the largest unclamped"), rows))));
    }
    TradeOffFigures.of(design).ifPresent(figure -> sections.add(new Section(figure, List.of())));
    return sections;
  }

  private static ReportTable table(List<String> first, List<List<String>> rows) {
    List<String> header = new ArrayList<>(first);
    header.addAll(List.of("overshoot", "samples to within 2%"));
    return new ReportTable("", header, rows, "");
  }

  private static List<String> row(List<String> first, StepOutcome outcome) {
    List<String> cells = new ArrayList<>(first);
    cells.add(
        Double.isFinite(outcome.overshoot())
            ? Figures.of(outcome.overshoot(), 3) + "%"
            : "runs away");
    cells.add(
        outcome.settling().isPresent()
            ? Integer.toString(outcome.settling().getAsInt())
            : "not seen");
    return cells;
  }
}
