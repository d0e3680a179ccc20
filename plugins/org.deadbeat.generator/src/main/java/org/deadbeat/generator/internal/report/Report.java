package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.Fact;
import org.deadbeat.generator.Headlines;
import org.deadbeat.generator.chart.Chart;
import org.deadbeat.generator.chart.Figure;
import org.deadbeat.generator.internal.chart.Experiment;
import org.deadbeat.generator.internal.chart.Experiments;
import org.deadbeat.generator.internal.chart.LoopFigures;
import org.deadbeat.generator.internal.chart.MarginFigures;
import org.deadbeat.generator.internal.chart.ResponseFigures;
import org.deadbeat.generator.internal.chart.ScheduleFigures;
import org.deadbeat.generator.internal.chart.SignalFigures;
import org.deadbeat.generator.internal.table.GainTable;
import org.deadbeat.generator.internal.text.SignalNames;
import org.deadbeat.generator.internal.text.Summary;

/** The parts that {@code ReportTemplate} fills in. The template escapes all but the SVG. */
public final class Report {
  private static final int MOST_INPUTS = 8;

  /** Charts, and the tables of figures beneath them. */
  public record Section(Figure figure, List<ReportTable> tables) {}

  private final Summary summary;
  private final Design design;

  public Report(Summary summary) {
    this.summary = summary;
    design = summary.design();
  }

  public Summary summary() {
    return summary;
  }

  public List<Fact> headlines() {
    return Headlines.of(design).facts();
  }

  /** Each warning and note, labelled with its severity. */
  public List<Fact> findings() {
    List<Fact> findings = new ArrayList<>();
    for (Finding finding : design.findings()) {
      String text = DetailTables.capitalised(finding.message()) + ". " + finding.remedy();
      findings.add(new Fact(finding.severity().name().toLowerCase(Locale.ROOT), text.strip()));
    }
    return findings;
  }

  public ReportTable facts() {
    return ReportTable.of("Design", summary.facts());
  }

  public ReportTable gains() {
    GainTable gains = GainTable.of(design);
    return ReportTable.of("Gains in " + gains.law(), gains.values(), gains.rows(), gains.columns());
  }

  public ReportTable requirements() {
    return Verdict.requirements(design);
  }

  public List<Fact> certificate() {
    return design.certificate().map(proof -> Verdict.certificate(design, proof)).orElse(List.of());
  }

  public List<ReportTable> certificateDetails() {
    return design
        .certificate()
        .map(proof -> DetailTables.of("", proof.details()))
        .orElse(List.of());
  }

  /** What the design is for, its margins, how it takes disturbances, and a wrong model. */
  public List<Section> sections() {
    List<Section> sections = new ArrayList<>();
    int leading = 0;
    for (Experiment experiment : Experiments.of(design)) {
      List<ReportTable> tables = new ArrayList<>(List.of(peaks(experiment)));
      if (sections.isEmpty() && experiment.isStep()) {
        design.margins().ifPresent(margins -> tables.add(MarginTables.references(design, margins)));
      }
      sections.add(new Section(ResponseFigures.of(experiment), tables));
      leading += experiment.isLeading() ? 1 : 0;
    }
    for (Figure signal : SignalFigures.of(design)) {
      sections.add(leading++, new Section(signal, List.of()));
    }
    if (design.margins().isPresent()) {
      Margins margins = design.margins().get();
      ReportTable inputs = MarginTables.inputs(design.plant(), margins);
      sections.add(
          leading, new Section(MarginFigures.of(design.plant(), margins), List.of(inputs)));
    }
    sections.addAll(leading, ActuatorSections.of(design));
    design
        .schedule()
        .ifPresent(
            gains -> sections.add(0, new Section(ScheduleFigures.of(design, gains), List.of())));
    if (design.sweep().isPresent()) {
      Sweep sweep = design.sweep().get();
      sections.add(new Section(LoopFigures.sweep(sweep), List.of(MarginTables.ranges(sweep))));
    }
    return sections;
  }

  public Figure poles() {
    return LoopFigures.poles(design);
  }

  public ReportTable transferFunction() {
    return ControllerTransfer.of(design);
  }

  public List<ReportTable> details() {
    List<String> indices = design.reachabilityIndices().stream().map(String::valueOf).toList();
    List<Detail> details = new ArrayList<>(design.details());
    details.add(0, new Detail.Text("", "the reachability indices", DetailTables.listed(indices)));
    return DetailTables.of("", details);
  }

  /** The discrete plant and the controller. */
  public List<ReportTable> matrices() {
    Plant plant = design.plant();
    Controller controller = design.controller().orElseThrow();
    List<String> memory = SignalNames.memory(controller);
    List<String> measured = SignalNames.measurements(design);
    List<String> references = SignalNames.references(design);
    return List.of(
        ReportTable.of("Plant A", plant.a().times(1), plant.states(), plant.states()),
        ReportTable.of("Plant B", plant.b().times(1), plant.states(), plant.inputs()),
        ReportTable.of("Controller A", controller.a(), memory, memory),
        ReportTable.of("Controller B", controller.b(), memory, measured),
        ReportTable.of("Controller Br", controller.br(), memory, references),
        ReportTable.of("Controller E", controller.e(), memory, plant.inputs()),
        ReportTable.of("Controller C", controller.c(), plant.inputs(), memory),
        ReportTable.of("Controller D", controller.d(), plant.inputs(), measured),
        ReportTable.of("Controller Dr", controller.dr(), plant.inputs(), references));
  }

  /** Two charts or four sit two abreast, and other counts three abreast. */
  public static int columns(Figure figure) {
    int count = figure.charts().size();
    return count <= 2 || count == 4 ? 2 : 3;
  }

  /** A chart at the width that it has on a full page with so many abreast. */
  public static String svg(Chart chart, int columns, int height) {
    return Svg.of(chart, columns == 2 ? 500 : 328, height);
  }

  private ReportTable peaks(Experiment experiment) {
    Plant plant = design.plant();
    List<List<String>> rows = new ArrayList<>();
    for (int i = 0; i < Math.min(plant.inputCount(), MOST_INPUTS); i++) {
      Plant.Limits limits = plant.limits().get(i);
      rows.add(
          List.of(
              plant.inputs().get(i),
              Figures.of(experiment.lowest(i)),
              Figures.of(experiment.highest(i)),
              limits.equals(Plant.Limits.NONE) ? "none" : SignalNames.range(limits),
              share(experiment, i, limits)));
    }
    List<String> header =
        List.of("input", "least command", "greatest", "limits", "peak against its limit");
    return new ReportTable("", header, rows, ReportTable.firstOf(MOST_INPUTS, plant.inputCount()));
  }

  private static String share(Experiment experiment, int input, Plant.Limits limits) {
    if (limits.equals(Plant.Limits.NONE) || experiment.kind() == Experiment.Kind.LIMITS_IGNORED) {
      return "–";
    }
    double lowest = experiment.lowest(input);
    double highest = experiment.highest(input);
    if (experiment.isClamped() && (lowest == limits.low() || highest == limits.high())) {
      return "clamped";
    }
    double below = limits.low() < 0 ? lowest / limits.low() : 0;
    double above = limits.high() > 0 ? highest / limits.high() : 0;
    return Math.round(100 * Math.max(below, above)) + "%";
  }
}
