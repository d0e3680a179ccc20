package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Schedule;
import org.deadbeat.core.Variation;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Measure;
import org.deadbeat.dsl.dbc.ScheduleStatement;
import org.deadbeat.dsl.dbc.Vary;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.evaluation.Range;
import org.deadbeat.dsl.linking.Linker;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.linking.Target;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Scalar.Floating;
import org.deadbeat.dsl.values.Value;
import org.eclipse.emf.ecore.EObject;

/** Maps the 'schedule' statement: the whole design is read again for each value of the constant. */
final class ScheduleMapper implements DoubleFunction<Problem>, PlantFormulas.Source {
  private final DesignContext design;
  private final Function<DesignContext, Problem.Builder> statements;
  private final Linker linker;
  private final Constant constant;

  private ScheduleMapper(
      DesignContext design,
      ScheduleStatement statement,
      Function<DesignContext, Problem.Builder> statements) {
    this.design = design;
    this.statements = statements;
    linker = design.numbers().linker();
    constant = linker.declaration(linker.symbol(statement), Constant.class);
  }

  /**
   * The problem with its schedule, if it has one. A constant that is declared outside its range is
   * taken at the nearer end.
   *
   * @param statements maps all the other statements
   */
  static Problem.Builder map(
      DesignContext design, Function<DesignContext, Problem.Builder> statements) {
    Problem.Builder declared = statements.apply(design);
    Optional<ScheduleStatement> statement = design.one(ScheduleStatement.class);
    if (statement.isEmpty()) {
      return declared;
    }
    ScheduleMapper mapper = new ScheduleMapper(design, statement.get(), statements);
    Place place = Mention.in(statement.get()).orElseThrow().place();
    mapper.check(place);
    double value =
        Failure.at(
            place,
            () ->
                Conversions.number(
                    design.numbers().definition(mapper.constant), "what is scheduled"));
    Range range = Range.finite(design.numbers(), statement.get().getRange());
    double inside = Math.max(range.low(), Math.min(range.high(), value));
    Variation.Range scheduled =
        new Variation.Range(mapper.constant.getName(), inside, range.low(), range.high());
    try {
      return (inside == value ? declared : mapper.builder(inside))
          .schedule(new Schedule(scheduled, mapper));
    } catch (DesignException noProblem) {
      String message = "at the end of this range, " + noProblem.findings().get(0).message();
      throw place.failure(DiagnosticCode.of(noProblem.findings().get(0).code()), message, "");
    }
  }

  @Override
  public Problem apply(double value) {
    return builder(value).build();
  }

  @Override
  public PlantFormulas formulas() {
    List<Constant> constants = varied();
    constants.add(constant);
    return FormulaMapper.read(
        design.numbers(),
        Map.of(),
        constants,
        design.plantSymbol(),
        design.one(Measure.class).map(linker::symbol));
  }

  private Problem.Builder builder(double value) {
    Evaluator evaluator = design.numbers().given(Map.of(constant, Value.of(new Floating(value))));
    MappedBlocks blocks = new MappedBlocks(new Evaluators(evaluator, evaluator, Optional.empty()));
    try {
      return statements.apply(new DesignContext(design.statements(), blocks, blocks));
    } catch (Failure failure) {
      Diagnostic cause = failure.diagnostic().orElseThrow();
      String where =
          failure.place().orElseThrow().seenFrom(design.statements().symbol().document());
      throw new DesignException(
          cause.code(),
          Subject.SCHEDULE,
          cause.message() + " (" + where + ")",
          "Narrow the range.");
    }
  }

  private List<Constant> varied() {
    List<Constant> constants = new ArrayList<>();
    for (Vary vary : design.all(Vary.class)) {
      constants.add(linker.declaration(linker.symbol(vary), Constant.class));
    }
    return constants;
  }

  /** What is passed to the controller must not change with what is varied behind its back. */
  private void check(Place place) {
    List<Constant> varied = varied();
    String remedy =
        "For a value that is passed wrongly, add an error to it in the plant, and vary that.";
    String name = quote(constant.getName());
    if (varied.contains(constant)) {
      throw place.failure(DiagnosticCode.DUPLICATE, name + " is both varied and scheduled", remedy);
    }
    Set<EObject> seen = new HashSet<>();
    for (Deque<EObject> open = new ArrayDeque<>(List.of(constant)); !open.isEmpty(); ) {
      EObject user = open.pop();
      for (Target.Declared used : linker.linksAround(user).uses(user)) {
        if (used.object() instanceof Constant other && varied.contains(other)) {
          String message =
              name
                  + " is scheduled, but follows from "
                  + quote(other.getName())
                  + ", which is varied";
          throw place.failure(DiagnosticCode.UNSUPPORTED, message, remedy);
        }
        if (seen.add(used.object())) {
          open.push(used.object());
        }
      }
    }
  }
}
