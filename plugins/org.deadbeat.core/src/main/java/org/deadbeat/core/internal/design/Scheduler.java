package org.deadbeat.core.internal.design;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Schedule;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Variation.Range;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.ScheduledCode;
import org.deadbeat.core.internal.analysis.Diagnosis;
import org.deadbeat.core.internal.analysis.RangeRequirements;
import org.deadbeat.core.internal.analysis.Requirements;
import org.deadbeat.core.internal.schedule.PointChoice;
import org.deadbeat.core.internal.schedule.PointChoice.Chosen;
import org.deadbeat.core.internal.schedule.PointChoice.JumpException;
import org.deadbeat.core.internal.schedule.PointDesign;
import org.deadbeat.core.internal.schedule.ScheduleErrors;
import org.deadbeat.core.internal.schedule.ScheduledModel;

/**
 * The road from a scheduled problem to its design: points, one code for them all, and its proof.
 */
final class Scheduler {
  /** How often a value at which the proof finds instability is added to the points. */
  private static final int MOST_ROUNDS = 8;

  /** At so many points the code's rounding is judged as that of any design. */
  private static final int TRIALS = 5;

  private final Problem problem;
  private final Schedule schedule;
  private final Range range;
  private final Designer designer;
  private final Progress progress;
  private final Certifier.Certified nominal;
  private final ScheduledPoints points;

  private Scheduler(Problem problem, Designer designer, Progress progress) {
    this.problem = problem;
    this.designer = designer;
    this.progress = progress;
    schedule = problem.schedule().orElseThrow();
    range = ScheduledPoints.checkedRange(problem);
    nominal = designer.certified();
    points = new ScheduledPoints(problem, nominal.table());
  }

  static Design design(Problem problem, Designer designer, Progress progress) {
    return new Scheduler(problem, designer, progress).design();
  }

  private Design design() {
    List<Double> known = new ArrayList<>();
    List<Range> varied = problem.variation().map(Variation::ranges).orElse(List.of());
    List<Range> unvaried =
        varied.stream()
            .map(one -> new Range(one.name(), one.nominal(), one.nominal(), one.nominal()))
            .toList();
    while (true) {
      Chosen chosen = choose(known);
      ScheduledModel model = new ScheduledModel(schedule, chosen.code());
      RangeRequirements.Result result =
          new RangeRequirements(
                  List.of(Requirement.stable()),
                  model.over(unvaried),
                  nominal.table().loop(),
                  chosen.code().pattern(),
                  true,
                  progress)
              .prove(true);
      if (result.broken().isEmpty()) {
        return finish(chosen, model.over(varied), result);
      }
      double value = result.broken().get().get(varied.size());
      if (known.size() == MOST_ROUNDS || known.contains(value)) {
        throw new DesignException(
            DiagnosticCode.ILL_CONDITIONED,
            Subject.SCHEDULE,
            "the interpolated loop is unstable at " + ScheduleErrors.point(range.name(), value),
            "The loop magnifies small errors in its gains. Narrow the range, or ask less of it.");
      }
      known.add(value);
    }
  }

  /** In the nominal design's form and the laws' own coordinates, or else in others. */
  private Chosen choose(List<Double> known) {
    Form own = nominal.code().form();
    Set<Form> forms = new LinkedHashSet<>(List.of(own == Form.BALANCED ? Form.DELTA : own));
    forms.addAll(points.at(range.nominal()).forms().faithfulForms());
    forms.add(Form.OBSERVER);
    // Balanced coordinates change their signs and their order from point to point.
    forms.remove(Form.BALANCED);
    double jump = range.nominal();
    for (boolean aligned : List.of(false, true)) {
      for (Form form : forms) {
        try {
          DoubleFunction<PointDesign> designs = aligned ? points::aligned : points::at;
          return new PointChoice(range, problem.precision(), form, designs, progress).choose(known);
        } catch (JumpException found) {
          jump = found.value();
        }
      }
      forms.remove(Form.OBSERVER);
      forms.add(Form.DELTA);
    }
    throw ScheduleErrors.jump(range.name(), jump);
  }

  private Design finish(Chosen chosen, Variation variation, RangeRequirements.Result result) {
    ScheduledCode code = chosen.code();
    if (code.factors().columns() == 0) {
      throw new DesignException(
          DiagnosticCode.INVALID,
          Subject.SCHEDULE,
          "the controller does not depend on '" + range.name() + "'",
          "Schedule a constant that the plant or the goal uses.");
    }
    if (!code.at(range.nominal()).isFinite()
        || !Double.isFinite(problem.precision().round(2 * code.factors().maxAbs()))) {
      throw RoundingFindings.overflow(problem.precision());
    }
    List<Finding> findings = new ArrayList<>(nominal.findings());
    findings.removeIf(finding -> finding.is(DiagnosticCode.ROUNDOFF));
    findings.addAll(warnings(chosen));
    rounding(chosen, result.proof().runtime()).ifPresent(findings::add);
    if (!result.proof().stable() && !isProofRequired()) {
      findings.add(ScheduleErrors.unproved(result.proof().obstacle()));
    }
    CertifiedDesign design =
        designer.analyze(
            new Certifier.Certified(
                nominal.table(), code.at(range.nominal()), Optional.empty(), findings),
            Optional.of(variation));
    GainSchedule gains =
        new GainSchedule(range.name(), table(chosen), chosen.deviation(), result.proof(), code);
    ScheduledDesign scheduled = new ScheduledDesign(design, gains, mostSteps(chosen), variation);
    Diagnosis diagnosis = Designer.diagnosis(problem, design.gain(), progress);
    Requirements.check(design, design.loop(), diagnosis);
    for (int k = 0; k < chosen.points().size(); k++) {
      PointDesign point = chosen.points().get(k);
      String where = ScheduleErrors.point(range.name(), code.values().get(k));
      Requirements.checkPoint(diagnosis, where, point.steps(), point.gain());
    }
    return scheduled;
  }

  private boolean isProofRequired() {
    return problem.requirements().contains(Requirement.stable())
        || problem.requirements().contains(Requirement.proved());
  }

  private List<GainSchedule.Point> table(Chosen chosen) {
    FloatFormat format = problem.precision();
    List<GainSchedule.Point> table = new ArrayList<>();
    for (PointDesign point : chosen.points()) {
      table.add(
          new GainSchedule.Point(
              chosen.code().values().get(table.size()),
              point.gain(),
              ScheduledDesign.withConstant(point.law().controller(format)),
              point.law().offset(format).stream().toList()));
    }
    return table;
  }

  private static OptionalInt mostSteps(Chosen chosen) {
    return chosen.points().stream().allMatch(point -> point.steps().isPresent())
        ? chosen.points().stream().mapToInt(point -> point.steps().orElseThrow()).max()
        : OptionalInt.empty();
  }

  /** The first of each warning that the nominal design does not draw. */
  private List<Finding> warnings(Chosen chosen) {
    Set<String> seen = new LinkedHashSet<>();
    points.at(range.nominal()).findings().forEach(finding -> seen.add(finding.code()));
    List<Finding> warnings = new ArrayList<>();
    for (int k = 0; k < chosen.points().size(); k++) {
      for (Finding finding : chosen.points().get(k).findings()) {
        if (finding.severity() == Finding.Severity.WARNING && seen.add(finding.code())) {
          warnings.add(
              ScheduleErrors.located(finding, range.name(), chosen.code().values().get(k)));
        }
      }
    }
    return warnings;
  }

  /** The gravest that is said of the code's rounding at a few points across the range. */
  private Optional<Finding> rounding(Chosen chosen, boolean runtime) {
    List<Double> values = chosen.code().values();
    Optional<Finding> gravest = Optional.empty();
    for (int k = 0; k < TRIALS; k++) {
      int place = k * (values.size() - 1) / (TRIALS - 1);
      double value = values.get(place);
      Optional<Finding> found = points.trial(value, chosen.code().at(value), !runtime);
      if (found.isPresent()
          && gravest.filter(one -> one.severity() == Finding.Severity.WARNING).isEmpty()) {
        gravest = found;
      }
    }
    return gravest;
  }
}
