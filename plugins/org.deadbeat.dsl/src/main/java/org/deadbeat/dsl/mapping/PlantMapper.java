package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.TransferFunction.Realization;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Continuous;
import org.deadbeat.dsl.dbc.Delay;
import org.deadbeat.dsl.dbc.Inputs;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Sample;
import org.deadbeat.dsl.dbc.Signal;
import org.deadbeat.dsl.dbc.States;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.evaluation.Range;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.Vocabulary;
import org.eclipse.emf.ecore.EObject;

/** Maps a plant block to the core's plant. */
public final class PlantMapper {
  /** A plant, with the output that its name also stands for if it is a transfer function. */
  public record Result(Plant plant, Optional<Output> output) {}

  private final BlockStatements statements;
  private final Evaluators evaluators;

  PlantMapper(BlockStatements statements, Evaluators evaluators) {
    this.statements = statements;
    this.evaluators = evaluators;
  }

  public Result read() {
    try {
      Optional<Transfer> transfer = statements.one(Transfer.class);
      return transfer.isPresent() ? fromTransfer(transfer.get()) : fromMatrices();
    } catch (DesignException refusal) {
      Finding first = refusal.findings().get(0);
      Place place = placeOf(statements, first).orElse(statements.symbol().namePlace());
      throw place.failure(DiagnosticCode.of(first.code()), first.message(), first.remedy());
    }
  }

  /** The statement of a plant that a finding of the core is about, if it has one. */
  public static Optional<Place> placeOf(BlockStatements plant, Finding finding) {
    Optional<? extends EObject> statement =
        switch (finding.subject()) {
          case PLANT -> plant.one(Transfer.class);
          case SAMPLE -> plant.one(Sample.class);
          case DELAY -> plant.one(Delay.class);
          case LIMITS -> inputs(plant).stream().skip(finding.index()).findFirst();
          default -> Optional.empty();
        };
    return statement.map(Place::of);
  }

  private Result fromMatrices() {
    String remedy = "Give 'A = ...' and 'B = ...', or 'transfer(s) = ...'.";
    Property first = statements.property("A").orElseThrow(() -> statements.missing("A", remedy));
    Property second = statements.property("B").orElseThrow(() -> statements.missing("B", remedy));
    Matrix a = evaluators.matrices().matrix(first);
    if (a.rows() != a.columns() || a.rows() == 0) {
      throw Shapes.misfit(first, a, "a row and a column for each state", false);
    }
    Matrix b = evaluators.matrices().matrix(second);
    if (b.rows() != a.rows() || b.columns() == 0) {
      String needed = "a row for " + Shapes.each(a.rows(), "state") + ", and a column an input";
      throw Shapes.misfit(second, b, needed, b.columns() == a.rows() && b.rows() > 0);
    }
    return new Result(build(a, b, statements.one(Continuous.class)), Optional.empty());
  }

  private Result fromTransfer(Transfer transfer) {
    Optional<Property> property = statements.one(Property.class);
    if (property.isPresent()) {
      String message = "a plant has either 'transfer' or A and B, not both";
      throw Place.ofName(property.get()).failure(DiagnosticCode.MISPLACED, message, "Remove one.");
    }
    boolean inS = transfer.getVariable().equals("s");
    Optional<Continuous> continuous = statements.one(Continuous.class);
    Realization parts = new TransferMapper(transfer, evaluators).read();
    if (continuous.isPresent() && !inS) {
      String message = "transfer(" + transfer.getVariable() + ") is already discrete";
      throw Place.of(continuous.get())
          .failure(DiagnosticCode.MISPLACED, message, "Remove 'continuous', or give transfer(s).");
    }
    Plant plant = build(parts.a(), parts.b(), inS ? Optional.of(transfer) : Optional.empty());
    Output output = new Output(statements.symbol().name(), parts.c(), parts.d());
    return new Result(plant, Optional.of(output));
  }

  /** Completes a plant, which is continuous if a statement makes it so. */
  private Plant build(Matrix a, Matrix b, Optional<? extends EObject> continuous) {
    Optional<Double> seconds = statements.one(Sample.class).map(this::seconds);
    if (continuous.isPresent() && seconds.isEmpty()) {
      throw missingSample(Place.of(continuous.get()).firstToken(), statements.symbol(), "");
    }
    Plant.Builder builder =
        continuous.isPresent()
            ? Plant.continuous(a, b, seconds.orElseThrow())
            : Plant.discrete(a, b);
    seconds.ifPresent(builder::sampleTime);
    statements.one(Delay.class).map(this::samples).ifPresent(builder::delay);
    List<Signal> states =
        statements.all(States.class).stream().flatMap(list -> list.getSignals().stream()).toList();
    List<Signal> inputs = inputs(statements);
    builder.states(names(states, a.rows(), "state")).inputs(names(inputs, b.columns(), "input"));
    int index = 0;
    for (Inputs list : statements.all(Inputs.class)) {
      int unlimited = index;
      for (Signal signal : list.getSignals()) {
        index++;
        if (signal.getRange() != null) {
          Range range = Range.open(evaluators.numbers(), signal.getRange());
          for (; unlimited < index; unlimited++) {
            builder.limits(unlimited, range.low(), range.high());
          }
        }
      }
    }
    return builder.build();
  }

  static Failure missingSample(Place place, Symbol plant, String purpose) {
    return place.failure(
        DiagnosticCode.MISSING_SAMPLE,
        "plant " + quote(plant.name()) + " needs a sample time" + purpose,
        "Add a line such as 'sample 1 ms' to it.",
        plant.qualifiedName());
  }

  /** The unit shifts the decimal point, so that 0.1 ms is the same double as 1e-4. */
  private double seconds(Sample sample) {
    double number = evaluators.numbers().number(sample.getValue(), "the sample time");
    if (number <= 0) {
      String message = "'sample' must be above zero, not " + Figures.full(number);
      throw Place.of(sample).failure(DiagnosticCode.INVALID, message, "");
    }
    String unit = sample.getUnit() == null ? "s" : sample.getUnit();
    double scaled =
        Figures.decimal(number)
            .scaleByPowerOfTen(Vocabulary.powerOfUnit(unit).orElseThrow())
            .doubleValue();
    return unit.endsWith("Hz") ? 1 / scaled : scaled;
  }

  /** A quotient such as 0.3/0.1 is three samples, not a hair less. */
  private double samples(Delay delay) {
    double samples = evaluators.numbers().number(delay.getValue(), "the delay");
    double whole = Math.rint(samples);
    return Math.abs(samples - whole) <= 4 * Math.ulp(whole) ? whole : samples;
  }

  private List<String> names(List<Signal> signals, int count, String noun) {
    Set<String> seen = new HashSet<>();
    for (Signal signal : signals) {
      if (!seen.add(signal.getName())) {
        String message = "two " + noun + "s are named " + quote(signal.getName());
        throw Place.ofName(signal).failure(DiagnosticCode.DUPLICATE, message, "Rename one.");
      }
    }
    if (!signals.isEmpty() && signals.size() != count) {
      String source =
          statements.one(Transfer.class).isPresent()
              ? "the transfer function has " + count
              : noun.equals("state")
                  ? "A has " + Figures.count(count, "row")
                  : "B has " + Figures.count(count, "column");
      String named = Figures.count(signals.size(), noun) + (signals.size() == 1 ? " is" : " are");
      throw Place.of(signals.get(0).eContainer())
          .failure(DiagnosticCode.DIMENSION, named + " named, but " + source, "");
    }
    return signals.stream().map(Signal::getName).toList();
  }

  private static List<Signal> inputs(BlockStatements plant) {
    return plant.all(Inputs.class).stream().flatMap(list -> list.getSignals().stream()).toList();
  }
}
