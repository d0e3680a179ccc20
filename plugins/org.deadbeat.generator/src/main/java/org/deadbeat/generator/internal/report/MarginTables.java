package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.deadbeat.core.Design;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Margins.Margin;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.internal.text.FrequencyScale;
import org.deadbeat.generator.internal.text.SignalNames;
import org.deadbeat.generator.internal.text.TimeScale;

/** How much the loop bears: at its inputs, and in the constants that vary. */
final class MarginTables {
  private MarginTables() {}

  static ReportTable inputs(Plant plant, Margins margins) {
    FrequencyScale scale = FrequencyScale.of(plant);
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(plant.inputCount(), ReportTable.MOST_ROWS); i++) {
      Margins.Input input = margins.inputs().get(i);
      Margin phase = input.phase();
      rows.add(
          List.of(
              plant.inputs().get(i),
              factor(input.gainLow()),
              factor(input.gainHigh()),
              phase.exists()
                  ? Figures.of(phase.value(), 3) + "° at " + scale.describe(phase.frequency())
                  : "unlimited",
              input.delay().exists() ? time(plant, input.delay().value()) : "unlimited",
              Figures.of(input.disk().value(), 3)));
    }
    List<String> header =
        List.of(
            "input",
            "unstable below gain",
            "unstable above gain",
            "phase margin",
            "delay margin",
            "disk margin");
    return new ReportTable(
        "", header, rows, ReportTable.firstOf(ReportTable.MOST_ROWS, plant.inputCount()));
  }

  static ReportTable references(Design design, Margins margins) {
    List<String> names = SignalNames.references(design);
    int count = margins.references().size();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(count, ReportTable.MOST_ROWS); i++) {
      Margins.Step step = margins.references().get(i);
      rows.add(
          List.of(
              names.get(i),
              Figures.of(step.overshoot(), 3) + "%",
              Double.isFinite(step.settling()) ? time(design.plant(), step.settling()) : "never"));
    }
    List<String> header = List.of("reference", "overshoot", "within 2% after");
    return new ReportTable("", header, rows, ReportTable.firstOf(ReportTable.MOST_ROWS, count));
  }

  static ReportTable ranges(Sweep sweep) {
    List<List<String>> rows = new ArrayList<>();
    for (Sweep.Curve curve : sweep.curves()) {
      Variation.Range range = curve.range();
      rows.add(
          List.of(
              range.name(),
              Figures.of(range.nominal()),
              Figures.of(range.low()) + " to " + Figures.of(range.high()),
              lost(curve.lostBelow(), range),
              lost(curve.lostAbove(), range)));
    }
    return new ReportTable(
        "", List.of("constant", "nominal", "range", "unstable below", "unstable above"), rows, "");
  }

  private static String factor(Margin margin) {
    if (!margin.exists()) {
      return "never";
    }
    String decibels = Figures.of(20 * StrictMath.log10(margin.value()), 2);
    return "× " + Figures.apart(margin.value(), 1) + " (" + decibels + " dB)";
  }

  private static String time(Plant plant, double samples) {
    if (plant.sampleTime().isEmpty() || samples == 0) {
      String figure = Figures.of(samples, 3);
      return figure + (figure.equals("1") ? " sample" : " samples");
    }
    return TimeScale.describe(samples * plant.sampleTime().getAsDouble(), 3);
  }

  private static String lost(OptionalDouble value, Variation.Range range) {
    if (value.isEmpty()) {
      return "not found";
    }
    double ratio = value.getAsDouble() / range.nominal();
    String share = Double.isFinite(ratio) ? " (" + Figures.of(ratio, 3) + " × nominal)" : "";
    return Figures.of(value.getAsDouble()) + share;
  }
}
