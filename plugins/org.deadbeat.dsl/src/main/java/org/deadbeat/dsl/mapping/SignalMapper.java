package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Disturbances;
import org.deadbeat.dsl.dbc.Inputs;
import org.deadbeat.dsl.dbc.Signal;
import org.deadbeat.dsl.dbc.States;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.evaluation.Range;
import org.deadbeat.dsl.source.Place;

/** Maps the names of a plant's states, inputs and disturbances, and the limits of the inputs. */
final class SignalMapper {
  private final BlockStatements statements;
  private final Evaluator numbers;

  SignalMapper(BlockStatements statements, Evaluator numbers) {
    this.statements = statements;
    this.numbers = numbers;
  }

  void map(Plant.Builder builder, int stateCount, int inputCount) {
    List<Signal> states =
        statements.all(States.class).stream().flatMap(list -> list.getSignals().stream()).toList();
    builder.states(names(states, stateCount, "state"));
    builder.inputs(names(inputs(statements), inputCount, "input"));
    limits(builder);
  }

  /** For a plant with this G. */
  void mapDisturbances(Plant.Builder builder, Matrix g) {
    List<Signal> signals =
        statements.all(Disturbances.class).stream()
            .flatMap(list -> list.getSignals().stream())
            .toList();
    builder.disturbances(names(signals, g.columns(), "disturbance"), g);
  }

  /** A range or a radius covers every name since the last one of its statement. */
  private void limits(Plant.Builder builder) {
    int index = 0;
    for (Inputs list : statements.all(Inputs.class)) {
      int unlimited = index;
      for (Signal signal : list.getSignals()) {
        index++;
        if (signal.getRange() != null) {
          Range range = Range.open(numbers, signal.getRange());
          for (; unlimited < index; unlimited++) {
            builder.limits(unlimited, range.low(), range.high());
          }
        } else if (signal.getRadius() != null) {
          builder.within(unlimited, index, numbers.number(signal.getRadius(), "the radius"));
          unlimited = index;
        }
      }
    }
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
                  : (noun.equals("input") ? "B" : "G") + " has " + Figures.count(count, "column");
      String named = Figures.count(signals.size(), noun) + (signals.size() == 1 ? " is" : " are");
      throw Place.of(signals.get(0).eContainer())
          .failure(DiagnosticCode.DIMENSION, named + " named, but " + source, "");
    }
    return signals.stream().map(Signal::getName).toList();
  }

  static List<Signal> inputs(BlockStatements plant) {
    return plant.all(Inputs.class).stream().flatMap(list -> list.getSignals().stream()).toList();
  }
}
