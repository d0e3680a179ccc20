package org.deadbeat.dsl.mapping;

import java.util.Optional;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.Exact;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.vocabulary.DeclarationKind;

/** Maps a design block to the core's problem, and the core's findings back to its statements. */
public final class ProblemMapper {
  private final DesignContext floating;
  private final DesignContext exact;

  public ProblemMapper(Symbol design, MappedBlocks floating, MappedBlocks exact) {
    BlockStatements statements =
        new BlockStatements(floating.evaluators().numbers().linker(), design);
    this.floating = new DesignContext(statements, floating, floating);
    this.exact = new DesignContext(statements, exact, floating);
  }

  /** An exact design is read in floating point first, so that only its own errors are its own. */
  public Problem read() {
    Problem rounded = builder(floating).build();
    Optional<Exact> statement = floating.one(Exact.class);
    if (statement.isEmpty()) {
      return rounded;
    }
    ArithmeticMapper mapper = new ArithmeticMapper(exact);
    Arithmetic arithmetic = mapper.arithmetic(statement.get());
    try {
      return builder(exact).arithmetic(arithmetic).build();
    } catch (Failure failure) {
      throw mapper.inexact(statement.get(), failure);
    }
  }

  /** The statement of the design or its plant that a finding is about; failing that, the goal. */
  public Place placeOf(Finding finding) {
    BlockStatements design = floating.statements();
    return design
        .placeOf(finding)
        .or(() -> inPlant(finding))
        .orElseGet(() -> Place.of(GoalMapper.statement(floating)));
  }

  /** A plant in another file, or one with no such statement, is pointed at by its name. */
  private Optional<Place> inPlant(Finding finding) {
    if (DeclarationKind.PLANT.statements().stream()
        .noneMatch(one -> one.subjects().contains(finding.subject()))) {
      return Optional.empty();
    }
    BlockStatements design = floating.statements();
    return new BlockStatements(floating.numbers().linker(), floating.plantSymbol())
        .placeOf(finding)
        .filter(place -> place.document().equals(design.symbol().document()))
        .or(() -> Mention.in(design.block()).map(Mention::place));
  }

  private static Problem.Builder builder(DesignContext design) {
    return ScheduleMapper.map(design, ProblemMapper::unscheduled);
  }

  private static Problem.Builder unscheduled(DesignContext design) {
    Problem.Builder builder = new GoalMapper(design).problem();
    ArithmeticMapper.map(design, builder);
    ObserverMapper.map(design, builder);
    TrackingMapper.map(design, builder);
    MoveMapper.map(design, builder);
    VariationMapper.map(design, builder);
    RequirementMapper.map(design, builder);
    return builder;
  }
}
