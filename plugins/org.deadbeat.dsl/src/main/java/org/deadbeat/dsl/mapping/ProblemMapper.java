package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Perturbation;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.DesignBlock;
import org.deadbeat.dsl.dbc.Exact;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.GoalStatement;
import org.deadbeat.dsl.dbc.Integral;
import org.deadbeat.dsl.dbc.Measure;
import org.deadbeat.dsl.dbc.MethodStatement;
import org.deadbeat.dsl.dbc.ObserverStatement;
import org.deadbeat.dsl.dbc.Perturb;
import org.deadbeat.dsl.dbc.Require;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.dbc.Track;
import org.deadbeat.dsl.dbc.Vary;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.values.Conversions;

/** Maps a design block to the core's problem, and the core's findings back to its statements. */
public final class ProblemMapper {
  private final BlockStatements statements;
  private final MappedBlocks floating;
  private final MappedBlocks exact;
  private final Evaluator numbers;
  private final Symbol plant;

  public ProblemMapper(Symbol design, MappedBlocks floating, MappedBlocks exact) {
    this.floating = floating;
    this.exact = exact;
    numbers = floating.evaluators().numbers();
    statements = new BlockStatements(numbers.linker(), design);
    plant = floating.plantOf(design);
  }

  /** An exact design is read in floating point first, so that only its own errors are its own. */
  public Problem read() {
    Problem rounded = builder(floating).build();
    Optional<Exact> statement = statements.one(Exact.class);
    if (statement.isEmpty()) {
      return rounded;
    }
    Arithmetic arithmetic = arithmetic(statement.get());
    try {
      return builder(exact).arithmetic(arithmetic).build();
    } catch (Failure failure) {
      throw inexact(statement.get(), failure);
    }
  }

  /** The statement that a finding is about; failing that, the goal. */
  public Place placeOf(Finding finding) {
    Class<? extends Statement> type =
        switch (finding.subject()) {
          case METHOD -> MethodStatement.class;
          case ARITHMETIC -> Exact.class;
          case MEASURE -> Measure.class;
          case OBSERVER ->
              statements.one(ObserverStatement.class).isPresent()
                  ? ObserverStatement.class
                  : Measure.class;
          case TRACK -> Track.class;
          case INTEGRAL -> Integral.class;
          case VARY -> Vary.class;
          case PERTURB -> Perturb.class;
          case REQUIRE -> Require.class;
          case GOAL -> GoalStatement.class;
          case PLANT, SAMPLE, DELAY, LIMITS -> Statement.class;
        };
    if (type == Statement.class) {
      return PlantMapper.placeOf(new BlockStatements(numbers.linker(), plant), finding)
          .filter(place -> place.document().equals(statements.symbol().document()))
          .orElse(Place.of(((DesignBlock) statements.block()).getPlant()));
    }
    List<? extends Statement> found = statements.all(type);
    return Place.of(
        found.isEmpty() ? goal() : found.get(Math.min(finding.index(), found.size() - 1)));
  }

  private Problem.Builder builder(MappedBlocks blocks) {
    GoalStatement statement = goal();
    var nominal = blocks.plant(plant);
    Goal goal = new GoalMapper(blocks, plant).read(statement);
    Problem.Builder builder = Problem.of(nominal, goal);
    Optional<Measure> measure = statements.one(Measure.class);
    measure.ifPresent(given -> builder.measure(blocks.output(given.getOutput(), plant)));
    statements.one(MethodStatement.class).ifPresent(given -> builder.method(method(given, goal)));
    statements.one(ObserverStatement.class).ifPresent(given -> builder.observer(observer(given)));
    statements
        .one(Track.class)
        .ifPresent(given -> builder.track(blocks.output(given.getOutput(), plant)));
    statements.one(Integral.class).ifPresent(given -> builder.integral());
    if (statements.one(Vary.class).isPresent()) {
      builder.vary(new VariationMapper(floating, plant, measure).read(statements.all(Vary.class)));
    }
    statements.one(Perturb.class).ifPresent(given -> builder.perturb(perturbation(given)));
    statements.all(Require.class).forEach(given -> builder.require(requirement(given)));
    return builder;
  }

  private GoalStatement goal() {
    return statements
        .one(GoalStatement.class)
        .orElseThrow(() -> statements.missing("goal", "Add one, such as 'goal deadbeat'."));
  }

  private static Method method(MethodStatement statement, Goal goal) {
    List<String> serving = goal.methods().stream().map(Method::keyword).toList();
    return named(Method.values(), Method::keyword, statement.getName())
        .orElseThrow(() -> unknown(Place.ofName(statement), "method", serving));
  }

  private Observer observer(ObserverStatement statement) {
    List<String> all = Arrays.stream(Observer.values()).map(Observer::keyword).toList();
    Observer observer =
        named(Observer.values(), Observer::keyword, statement.getName())
            .orElseThrow(() -> unknown(Place.ofName(statement), "observer", all));
    if (statements.one(Measure.class).isEmpty()) {
      throw Place.of(statement)
          .failure(
              DiagnosticCode.UNSUPPORTED,
              "an observer needs 'measure': without it every state is measured",
              "Add 'measure' with the output that the sensors give, or remove this line.");
    }
    return observer;
  }

  private static <T> Optional<T> named(T[] choices, Function<T, String> keyword, String name) {
    return Arrays.stream(choices).filter(choice -> keyword.apply(choice).equals(name)).findFirst();
  }

  private static Failure unknown(Place name, String noun, List<String> choices) {
    List<String> near = Spelling.near(name.text(), choices);
    return name.failure(
        DiagnosticCode.UNRESOLVED,
        "there is no " + noun + " " + quote(name.text()),
        Spelling.suggest(near, "Choose " + Spelling.either(choices) + "."),
        near.toArray(String[]::new));
  }

  private Perturbation perturbation(Perturb statement) {
    Expression list = statement.getSizes();
    Matrix sizes =
        Failure.at(
            list, () -> Conversions.matrix(numbers.list(list, "the sizes"), false, "a size"));
    int trials = Perturbation.DEFAULT_TRIALS;
    if (statement.getTrials() != null) {
      trials = (int) whole(statement.getTrials(), "the number of trials", 1);
    }
    return new Perturbation(Arrays.stream(sizes.toRowMajor()).boxed().toList(), trials);
  }

  private Requirement requirement(Require statement) {
    var kind = Requirement.Kind.valueOf(statement.getFigure().toUpperCase(Locale.ROOT));
    return switch (kind) {
      case STABLE -> Requirement.stable();
      case STEPS -> new Requirement(kind, whole(statement.getBound(), "the number of steps", 0));
      case GAIN, RADIUS -> new Requirement(kind, numbers.number(statement.getBound(), "the bound"));
    };
  }

  private double whole(Expression expression, String what, int least) {
    double number = numbers.number(expression, what);
    if (number != Math.rint(number) || number < least) {
      String message =
          what + " must be whole and at least " + least + ", not " + Figures.full(number);
      throw Place.of(expression).failure(DiagnosticCode.INVALID, message, "");
    }
    return number;
  }

  /** The prime is read exactly, as a double holds only 53 bits of it. */
  private Arithmetic arithmetic(Exact statement) {
    Expression modulus = statement.getPrime();
    if (modulus == null) {
      return new Arithmetic.Rational();
    }
    whole(modulus, "the modulus", 2);
    try {
      var value = exact.evaluators().matrices().value(modulus);
      var fraction =
          Failure.at(modulus, () -> Conversions.matrix(value, true, "the modulus")).fraction(0, 0);
      BigInteger[] parts = fraction.getNumerator().divideAndRemainder(fraction.getDenominator());
      if (parts[1].signum() == 0 && parts[0].bitLength() < Long.SIZE) {
        return new Arithmetic.Modulo(parts[0].longValue());
      }
    } catch (Failure failure) {
      throw inexact(statement, failure);
    }
    throw Place.of(modulus)
        .failure(DiagnosticCode.INVALID, "the modulus must be a prime below 2^63", "");
  }

  /**
   * Moves to the 'exact' statement an error that only exact arithmetic meets, naming its source.
   */
  private Failure inexact(Exact statement, Failure failure) {
    if (failure.place().isEmpty() || failure.diagnostic().isEmpty()) {
      return failure;
    }
    Place cause = failure.place().get();
    Diagnostic found = failure.diagnostic().get();
    String owner =
        cause
            .document()
            .symbolAt(cause.offset())
            .map(symbol -> symbol.kind().noun() + " " + quote(symbol.name()))
            .orElse("a value");
    String where = owner + " (" + cause.seenFrom(statements.symbol().document()) + ")";
    if (found.code() != DiagnosticCode.NOT_RATIONAL) {
      String message = "in exact arithmetic, at " + where + ", " + found.message();
      return Place.of(statement).failure(found.code(), message, found.remedy());
    }
    String source = quote(cause.text().lines().findFirst().orElse(""));
    return Place.of(statement)
        .failure(
            found.code(),
            "'exact' needs rational numbers, but " + where + " holds " + source,
            "Write it as a decimal or a fraction, or leave out 'exact'.");
  }
}
