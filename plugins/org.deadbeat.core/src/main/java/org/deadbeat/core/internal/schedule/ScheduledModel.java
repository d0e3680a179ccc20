package org.deadbeat.core.internal.schedule;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Output;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Schedule;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.ScheduledCode;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.formula.PlantFormulas;

/**
 * The plants of a scheduled problem, with the controller that follows them. A point has a value for
 * each varied constant, and last for the scheduled one.
 */
public final class ScheduledModel implements Variation.TrackingModel, PlantFormulas.Source {
  private final Schedule schedule;
  private final ScheduledCode code;
  private final Map<Double, Problem> problems = new ConcurrentHashMap<>();

  public ScheduledModel(Schedule schedule, ScheduledCode code) {
    this.schedule = schedule;
    this.code = code;
  }

  /** Over these ranges and the schedule's. */
  public Variation over(List<Variation.Range> varied) {
    Variation.Range range = schedule.range();
    List<Double> values = code.values();
    List<Variation.Range> ranges = new ArrayList<>(varied);
    ranges.add(
        new Variation.Range(
            range.name(), range.nominal(), values.get(0), values.get(values.size() - 1)));
    return new Variation(ranges, this);
  }

  public ScheduledCode code() {
    return code;
  }

  /** What the code does at this point. */
  public Controller controller(List<Double> point) {
    Controller whole = CodeMatrices.of(code.at(point.get(point.size() - 1)));
    int references = whole.referenceCount() - 1;
    return new Controller(
        whole.a(),
        whole.b(),
        whole.c(),
        whole.d(),
        whole.br().columnRange(0, references),
        whole.dr().columnRange(0, references),
        whole.e());
  }

  @Override
  public Variation.Instance apply(List<Double> point) {
    Problem problem = problem(point);
    return problem
        .variation()
        .map(variation -> variation.model().apply(varied(point)))
        .orElseGet(() -> new Variation.Instance(problem.plant(), problem.measured()));
  }

  @Override
  public Output tracked(List<Double> point) {
    Problem problem = problem(point);
    return problem.variation().map(Variation::model).orElse(null)
            instanceof Variation.TrackingModel model
        ? model.tracked(varied(point))
        : problem.tracked().orElseThrow();
  }

  @Override
  public PlantFormulas formulas() {
    if (schedule.problems() instanceof PlantFormulas.Source source) {
      return source.formulas();
    }
    throw new EnclosureException("the plant is known only point by point");
  }

  private Problem problem(List<Double> point) {
    return problems.computeIfAbsent(point.get(point.size() - 1), schedule.problems()::apply);
  }

  private static List<Double> varied(List<Double> point) {
    return point.subList(0, point.size() - 1);
  }
}
