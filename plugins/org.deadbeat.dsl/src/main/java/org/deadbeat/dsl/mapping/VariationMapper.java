package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Perturbation;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Variation;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.dsl.dbc.Block;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Inputs;
import org.deadbeat.dsl.dbc.Measure;
import org.deadbeat.dsl.dbc.Perturb;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Track;
import org.deadbeat.dsl.dbc.Transfer;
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
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Scalar.Floating;
import org.deadbeat.dsl.values.Value;
import org.eclipse.emf.ecore.EObject;

/**
 * Maps the 'vary' and 'perturb' statements of a design. Each real plant has an evaluator of its
 * own, which computes only what depends on a varied constant.
 */
final class VariationMapper {
  private final MappedBlocks nominal;
  private final Evaluator numbers;
  private final Linker linker;
  private final Symbol plant;
  private final Optional<Symbol> measured;
  private final Optional<Symbol> tracked;

  /** For all that the plant and its sensors use, what uses it directly. */
  private final Map<EObject, List<EObject>> users = new HashMap<>();

  private VariationMapper(DesignContext design) {
    nominal = design.floatingBlocks();
    plant = design.plantSymbol();
    numbers = design.numbers();
    linker = numbers.linker();
    measured = design.one(Measure.class).map(linker::symbol);
    tracked = design.one(Track.class).map(linker::symbol);
  }

  static void map(DesignContext design, Problem.Builder builder) {
    if (design.one(Vary.class).isPresent()) {
      builder.vary(new VariationMapper(design).read(design.all(Vary.class)));
    }
    design.one(Perturb.class).ifPresent(given -> builder.perturb(perturbation(design, given)));
  }

  private static Perturbation perturbation(DesignContext design, Perturb statement) {
    List<Double> sizes = design.numbers(statement.getSizes(), "the sizes", "a size");
    Expression trials = statement.getTrials();
    return new Perturbation(
        sizes,
        trials == null
            ? Perturbation.DEFAULT_TRIALS
            : (int) design.whole(trials, "the number of trials", 1));
  }

  private Variation read(List<Vary> statements) {
    checkStatesMeanSomething(statements.get(0));
    collectUsers();
    List<Constant> constants = new ArrayList<>();
    List<Variation.Range> ranges = new ArrayList<>();
    for (Vary statement : statements) {
      Constant constant = constant(statement, constants);
      String name = constant.getName();
      double value =
          Failure.at(
              Mention.in(statement).orElseThrow().place(),
              () -> Conversions.number(numbers.definition(constant), "what varies"));
      Range range = Range.finite(numbers, statement.getRange());
      constants.add(constant);
      ranges.add(new Variation.Range(name, value, range.low(), range.high()));
    }
    return new Variation(
        ranges, new Model(numbers, plant, measured, tracked, constants, fixed(constants)));
  }

  private record Model(
      Evaluator numbers,
      Symbol plant,
      Optional<Symbol> measured,
      Optional<Symbol> tracked,
      List<Constant> constants,
      Map<EObject, Value> fixed)
      implements Variation.TrackingModel, PlantFormulas.Source {
    @Override
    public PlantFormulas formulas() {
      return FormulaMapper.read(numbers, fixed, constants, plant, measured);
    }

    @Override
    public Variation.Instance apply(List<Double> point) {
      return at(
          point,
          blocks -> new Variation.Instance(blocks.plant(plant), measured.map(blocks::output)));
    }

    @Override
    public Output tracked(List<Double> point) {
      return at(point, blocks -> blocks.output(tracked.orElseThrow()));
    }

    private <T> T at(List<Double> point, Function<MappedBlocks, T> read) {
      Map<EObject, Value> given = new HashMap<>(fixed);
      for (int k = 0; k < constants.size(); k++) {
        given.put(constants.get(k), Value.of(new Floating(point.get(k))));
      }
      Evaluator evaluator = numbers.given(given);
      MappedBlocks blocks =
          new MappedBlocks(new Evaluators(evaluator, evaluator, Optional.empty()));
      try {
        return read.apply(blocks);
      } catch (Failure failure) {
        Diagnostic cause = failure.diagnostic().orElseThrow();
        String where = failure.place().orElseThrow().seenFrom(plant.document());
        String message = cause.message() + " (" + where + ")";
        throw new DesignException(cause.code(), Subject.VARY, message, "Narrow the range.");
      }
    }
  }

  private void checkStatesMeanSomething(Vary statement) {
    if (measured.isPresent() || new BlockStatements(linker, plant).one(Transfer.class).isEmpty()) {
      return;
    }
    Matrix c = nominal.output(plant).c();
    if (!c.equals(Matrix.identity(c.rows()))) {
      throw Place.of(statement)
          .failure(
              DiagnosticCode.UNSUPPORTED,
              "the states of a transfer function change their meaning as a constant varies",
              "Add 'measure " + plant.name() + "', or give the plant by A and B.");
    }
  }

  private Constant constant(Vary statement, List<Constant> earlier) {
    Constant constant = linker.declaration(linker.symbol(statement), Constant.class);
    Place place = Mention.in(statement).orElseThrow().place();
    String name = quote(constant.getName());
    if (earlier.contains(constant)) {
      throw place.failure(
          DiagnosticCode.DUPLICATE, name + " is already varied", "Give it one range.");
    }
    if (!users.containsKey(constant)) {
      String message = "the dynamics of plant " + quote(plant.name()) + " do not depend on " + name;
      throw place.failure(
          DiagnosticCode.INVALID, message, "Vary a constant that its matrices use.");
    }
    return constant;
  }

  /** The limits of the inputs are no part of the loop that is swept. */
  private void collectUsers() {
    Deque<EObject> open = new ArrayDeque<>(linker.declaration(plant, Block.class).getStatements());
    measured.ifPresent(
        output -> open.addAll(linker.declaration(output, Block.class).getStatements()));
    open.removeIf(Inputs.class::isInstance);
    Set<EObject> seen = new HashSet<>(open);
    open.stream()
        .filter(Property.class::isInstance)
        .forEach(one -> users.put(one, new ArrayList<>()));
    while (!open.isEmpty()) {
      EObject user = open.pop();
      for (Target.Declared used : linker.linksAround(user).uses(user)) {
        users.computeIfAbsent(used.object(), unused -> new ArrayList<>()).add(user);
        if (seen.add(used.object())) {
          open.push(used.object());
        }
      }
    }
  }

  /** The nominal values of all that no varied constant reaches. */
  private Map<EObject, Value> fixed(List<Constant> constants) {
    Set<EObject> reached = new HashSet<>(constants);
    // Each real plant realises its transfer function afresh, perhaps in other coordinates.
    users.keySet().stream().filter(Transfer.class::isInstance).forEach(reached::add);
    for (Deque<EObject> open = new ArrayDeque<>(reached); !open.isEmpty(); ) {
      users.getOrDefault(open.pop(), List.of()).stream().filter(reached::add).forEach(open::push);
    }
    return users.keySet().stream()
        .filter(definition -> !reached.contains(definition))
        .collect(Collectors.toMap(definition -> definition, numbers::definition));
  }
}
