package org.deadbeat.dsl.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.TransferFunction.Realization;
import org.deadbeat.core.formula.EnclosureException;
import org.deadbeat.core.formula.Formula;
import org.deadbeat.core.formula.PlantFormulas;
import org.deadbeat.core.formula.SystemFormulas;
import org.deadbeat.core.formula.SystemFormulas.Quotient;
import org.deadbeat.core.formula.Tape;
import org.deadbeat.dsl.dbc.Constant;
import org.deadbeat.dsl.dbc.Delay;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Sample;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.evaluation.RealisedTransfer;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Formulas;
import org.deadbeat.dsl.values.Scalar;
import org.deadbeat.dsl.values.Scalar.Varying;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.values.ValueException;
import org.deadbeat.dsl.vocabulary.Unit;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;

/**
 * Maps a plant and its sensors to formulas in the varied constants. The nominal plant has been
 * mapped already, so every statement fits; what does not vary is taken from it.
 */
final class FormulaMapper {
  private record Dynamics(SystemFormulas system, List<Scalar> deadTimes) {}

  private final Tape tape;
  private final Evaluator evaluator;
  private final BlockStatements statements;
  private final Optional<Symbol> measured;
  private final Plant nominal;

  private FormulaMapper(
      Tape tape, Evaluator evaluator, Symbol plant, Optional<Symbol> measured, Plant nominal) {
    this.tape = tape;
    this.evaluator = evaluator;
    this.measured = measured;
    this.nominal = nominal;
    statements = new BlockStatements(evaluator.linker(), plant);
  }

  /**
   * The formulas in these constants.
   *
   * @param numbers has their nominal values
   * @param fixed values that none of them reaches
   * @throws EnclosureException if some expression has no formula
   */
  static PlantFormulas read(
      Evaluator numbers,
      Map<EObject, Value> fixed,
      List<Constant> constants,
      Symbol plant,
      Optional<Symbol> measured) {
    Tape tape = new Tape();
    Map<EObject, Value> given = new HashMap<>(fixed);
    for (int k = 0; k < constants.size(); k++) {
      double value = Conversions.number(numbers.definition(constants.get(k)), "what varies");
      given.put(constants.get(k), Value.of(new Varying(tape.variable(k, value))));
    }
    try {
      Plant nominal =
          new MappedBlocks(new Evaluators(numbers, numbers, Optional.empty())).plant(plant);
      return new FormulaMapper(tape, numbers.given(given), plant, measured, nominal).read();
    } catch (ValueException problem) {
      throw new EnclosureException(problem.getMessage());
    } catch (Failure failure) {
      String reason =
          failure
              .diagnostic()
              .filter(found -> found.code() == DiagnosticCode.UNSUPPORTED)
              .map(Diagnostic::message)
              .orElse("an expression is too large to enclose");
      String where =
          failure.place().map(at -> " (" + at.seenFrom(plant.document()) + ")").orElse("");
      throw new EnclosureException(reason + where);
    }
  }

  private PlantFormulas read() {
    Dynamics dynamics = statements.one(Transfer.class).map(this::transfer).orElseGet(this::given);
    Optional<Scalar> sample = statements.one(Sample.class).map(one -> scalar(one.getValue()));
    Optional<Formula> seconds =
        sample.map(
            value ->
                value instanceof Varying
                    ? seconds(value, statements.one(Sample.class).orElseThrow().getUnit())
                    : tape.constant(nominal.sampleTime().orElseThrow()));
    Optional<Delay> delay = statements.one(Delay.class);
    Scalar common = delay.map(one -> scalar(one.getValue())).orElse(Scalar.ZERO);
    String unit = delay.map(Delay::getUnit).orElse(null);
    List<Formula> delays = new ArrayList<>();
    for (Scalar dead : dynamics.deadTimes()) {
      boolean timed = unit != null || !dead.isZero();
      if (common instanceof Varying
          || dead instanceof Varying
          || (timed && sample.orElseThrow() instanceof Varying)) {
        Formula samples =
            unit == null ? formula(common) : seconds(common, unit).over(seconds.orElseThrow());
        delays.add(samples.plus(formula(dead).over(seconds.orElse(tape.constant(1)))));
      } else {
        delays.add(tape.constant(nominal.delays().get(delays.size())));
      }
    }
    return new PlantFormulas(
        dynamics.system(), seconds.filter(unused -> nominal.isContinuous()), delays);
  }

  private Dynamics given() {
    return new Dynamics(
        sensed(property(statements, "A"), property(statements, "B")),
        Collections.nCopies(nominal.inputCount(), Scalar.ZERO));
  }

  /**
   * One that does not vary keeps its minimal realisation, and with it the meaning of its states.
   */
  private Dynamics transfer(Transfer transfer) {
    boolean ownOutput = measured.filter(statements.symbol()::equals).isPresent();
    Optional<RealisedTransfer> fixed = Failure.orEmpty(() -> evaluator.realise(transfer));
    if (fixed.isPresent()) {
      Realization parts = fixed.get().parts();
      return new Dynamics(
          ownOutput
              ? new SystemFormulas(
                  numbers(parts.a()), numbers(parts.b()), numbers(parts.c()), numbers(parts.d()))
              : sensed(numbers(parts.a()), numbers(parts.b())),
          fixed.get().deadTimes().stream().<Scalar>map(Scalar.Floating::new).toList());
    }
    if (measured.isPresent() && !ownOutput) {
      throw new EnclosureException(
          "the sensors read the states of a transfer function that varies");
    }
    Value value = evaluator.value(transfer.getValue());
    boolean backwards = transfer.getVariable().equals("d");
    SystemFormulas system =
        SystemFormulas.realising(
            tape,
            SystemFormulas.table(
                value.rows(), value.columns(), (i, j) -> quotient(value.at(i, j), backwards)));
    // With no 'measure' the states are read, which are the outputs less their feedthrough.
    return new Dynamics(
        ownOutput
            ? system
            : new SystemFormulas(system.a(), system.b(), system.c(), noFeedthrough(value.rows())),
        IntStream.range(0, value.columns()).mapToObj(j -> deadTime(value, j)).toList());
  }

  /** A quotient in d is one in z, with both its lists filled up and turned round. */
  private Quotient quotient(Scalar entry, boolean backwards) {
    Quotient written = Formulas.quotient(tape, entry);
    int length = Math.max(written.numerator().size(), written.denominator().size());
    return backwards
        ? new Quotient(turned(written.numerator(), length), turned(written.denominator(), length))
        : written;
  }

  private List<Formula> turned(List<Formula> terms, int length) {
    return IntStream.range(0, length)
        .mapToObj(k -> length - k > terms.size() ? tape.constant(0) : terms.get(length - 1 - k))
        .toList();
  }

  private Scalar deadTime(Value value, int column) {
    List<Scalar> times =
        IntStream.range(0, value.rows())
            .mapToObj(i -> value.at(i, column))
            .filter(entry -> !entry.isZero())
            .<Scalar>map(Formulas::deadTime)
            .toList();
    if (times.stream().map(this::formula).distinct().count() > 1) {
      throw new EnclosureException("the dead times of a column are written differently");
    }
    return times.isEmpty() ? Scalar.ZERO : times.get(0);
  }

  private SystemFormulas sensed(List<List<Formula>> a, List<List<Formula>> b) {
    if (measured.isEmpty()) {
      return new SystemFormulas(a, b, numbers(Matrix.identity(a.size())), noFeedthrough(a.size()));
    }
    BlockStatements output = new BlockStatements(evaluator.linker(), measured.get());
    List<List<Formula>> c = property(output, "C");
    List<List<Formula>> d = noFeedthrough(c.size());
    if (output.property("D").isPresent()) {
      List<List<Formula>> written = property(output, "D");
      if (written.size() == d.size() && written.get(0).size() == nominal.inputCount()) {
        d = written;
      } else if (!written.get(0).get(0).is(0)) {
        throw new EnclosureException("D may not fit the output");
      }
    }
    return new SystemFormulas(a, b, c, d);
  }

  private List<List<Formula>> noFeedthrough(int rows) {
    return numbers(Matrix.zeros(rows, nominal.inputCount()));
  }

  private List<List<Formula>> property(BlockStatements block, String name) {
    return Formulas.matrix(tape, evaluator.definition(block.property(name).orElseThrow()));
  }

  private List<List<Formula>> numbers(Matrix matrix) {
    return SystemFormulas.table(
        matrix.rows(), matrix.columns(), (i, j) -> tape.constant(matrix.get(i, j)));
  }

  private Formula seconds(Scalar value, @Nullable String symbol) {
    Unit unit = symbol == null ? Unit.SECOND : Unit.of(symbol).orElseThrow();
    Formula scaled = formula(value).times(tape.rounded(unit.scale(1)));
    return unit.isRate() ? tape.constant(1).over(scaled) : scaled;
  }

  private Scalar scalar(Expression expression) {
    return evaluator.value(expression).at(0);
  }

  private Formula formula(Scalar entry) {
    return Formulas.of(tape, entry);
  }
}
