package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.values.Conversions;
import org.eclipse.emf.ecore.EObject;

/** A design block with its plant, in one arithmetic: what the mapper of each topic reads. */
final class DesignContext {
  private final BlockStatements statements;
  private final MappedBlocks blocks;
  private final MappedBlocks floating;
  private final Symbol plant;

  DesignContext(BlockStatements statements, MappedBlocks blocks, MappedBlocks floating) {
    this.statements = statements;
    this.blocks = blocks;
    this.floating = floating;
    plant = floating.plantOf(statements.symbol());
  }

  <T> Optional<T> one(Class<T> type) {
    return statements.one(type);
  }

  <T> List<T> all(Class<T> type) {
    return statements.all(type);
  }

  BlockStatements statements() {
    return statements;
  }

  Symbol plantSymbol() {
    return plant;
  }

  Plant plant() {
    return blocks.plant(plant);
  }

  /** The other blocks, which are exact for an exact design. */
  MappedBlocks blocks() {
    return blocks;
  }

  /** The other blocks in floating point, whatever the design's arithmetic. */
  MappedBlocks floatingBlocks() {
    return floating;
  }

  /** The same design in floating point, for what is never computed exactly. */
  DesignContext rounded() {
    return new DesignContext(statements, floating, floating);
  }

  /** The block that a statement refers to, which must belong to the design's plant. */
  Symbol block(EObject statement) {
    return blocks.owned(statement, plant);
  }

  Output output(EObject statement) {
    return blocks.output(statement, plant);
  }

  Weighting weighting(EObject statement) {
    return blocks.weighting(block(statement));
  }

  /** For times, limits and bounds: always in floating point. */
  Evaluator numbers() {
    return floating.evaluators().numbers();
  }

  /** A row or a column of real numbers. The words name it and one entry in messages. */
  List<Double> numbers(Expression list, String what, String entry) {
    Matrix values =
        Failure.at(list, () -> Conversions.matrix(numbers().list(list, what), false, entry));
    return Arrays.stream(values.toRowMajor()).boxed().toList();
  }

  double number(Expression expression, String what) {
    return numbers().number(expression, what);
  }

  double whole(Expression expression, String what, int least) {
    double number = number(expression, what);
    if (number != Math.rint(number) || number < least) {
      String message =
          what + " must be whole and at least " + least + ", not " + Figures.full(number);
      throw Place.of(expression).failure(DiagnosticCode.INVALID, message, "");
    }
    return number;
  }

  /** The choice whose keyword a statement gives as its name. The remedy lists those proposed. */
  static <T> T choice(
      EObject statement, T[] choices, Function<T, String> keyword, List<T> proposed) {
    Place name = Place.ofName(statement);
    for (T choice : choices) {
      if (keyword.apply(choice).equals(name.text())) {
        return choice;
      }
    }
    List<String> words = proposed.stream().map(keyword).toList();
    List<String> near = Spelling.near(name.text(), words);
    throw name.failure(
        DiagnosticCode.UNRESOLVED,
        "there is no " + Place.of(statement).firstToken().text() + " " + quote(name.text()),
        Spelling.suggest(near, "Choose " + Spelling.either(words) + "."),
        near.toArray(String[]::new));
  }
}
