package org.deadbeat.dsl.mapping;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Calculator;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;

/** Maps the blocks that are "of" a plant, outputs and weightings, to the core's. */
final class OutputAndWeightMapper {
  private final BlockStatements statements;
  private final Plant plant;
  private final Evaluator evaluator;

  OutputAndWeightMapper(BlockStatements statements, Plant plant, Evaluator evaluator) {
    this.statements = statements;
    this.plant = plant;
    this.evaluator = evaluator;
  }

  Output output() {
    Property property =
        statements
            .property("C")
            .orElseThrow(() -> statements.missing("C", "Give 'C = ...', a row an output."));
    Matrix c = overStates(property, false);
    return new Output(statements.symbol().name(), c, overInputs("D", c.rows(), "C"));
  }

  Weighting weighting() {
    Optional<Property> q = statements.property("Q");
    Optional<Property> h = statements.property("H");
    for (Property property : statements.all(Property.class)) {
      boolean factor = property.getName().equals("H") || property.getName().equals("J");
      if (q.isPresent() ? factor : h.isPresent() && !factor) {
        String message = property.getName() + " does not go with " + (factor ? "Q" : "H");
        String remedy = "Give Q with R and N, or else H with J.";
        throw Place.ofName(property).failure(DiagnosticCode.MISPLACED, message, remedy);
      }
    }
    if (h.isPresent()) {
      return fromFactors(h.get());
    }
    String remedy = "Give 'Q = ...', which may be 0, or 'H = ...'.";
    Matrix states = square(q.orElseThrow(() -> statements.missing("Q", remedy)), true);
    int inputs = plant.inputCount();
    Matrix r =
        statements.property("R").map(given -> square(given, false)).orElse(zeros(inputs, inputs));
    return new Weighting(
        statements.symbol().name(), states, r, overInputs("N", states.rows(), "Q"));
  }

  private Weighting fromFactors(Property property) {
    String name = statements.symbol().name();
    Matrix h = overStates(property, true);
    Matrix j = overInputs("J", h.rows(), "H");
    if (!evaluator.isExact()) {
      return Weighting.ofFactors(name, h, j);
    }
    return Failure.at(property, () -> new Weighting(name, gram(h, h), gram(j, j), gram(h, j)));
  }

  /** {@code X'Y} in fractions. */
  private static Matrix gram(Matrix x, Matrix y) {
    Value product =
        new Calculator(true).times(Conversions.value(x.transpose()), Conversions.value(y));
    return Conversions.matrix(product, true, "the weight");
  }

  private Matrix overStates(Property property, boolean withDelayStates) {
    Matrix given = evaluator.matrix(property);
    if (!countsStates(given.columns(), withDelayStates) || given.rows() == 0) {
      String needed = "a column for " + Shapes.each(plant.ownOrder(), "state");
      boolean transposed = countsStates(given.rows(), withDelayStates) && given.columns() > 0;
      throw Shapes.misfit(property, given, needed, transposed);
    }
    return given;
  }

  /** A matrix with a column an input; left out, or written as 0, it is all zeros. */
  private Matrix overInputs(String name, int rows, String partner) {
    int inputs = plant.inputCount();
    Optional<Property> property = statements.property(name);
    Matrix given = property.map(evaluator::matrix).orElse(Matrix.row(0));
    if (isScalar(given) && given.fraction(0, 0).signum() == 0) {
      return zeros(rows, inputs);
    }
    if (given.rows() != rows || given.columns() != inputs) {
      String needed =
          "to be "
              + rows
              + "x"
              + inputs
              + ": as many rows as "
              + partner
              + ", and a column an input";
      boolean transposed = given.rows() == inputs && given.columns() == rows;
      throw Shapes.misfit(property.orElseThrow(), given, needed, transposed);
    }
    return given;
  }

  /** A weight on states or on inputs, where a number is that multiple of the identity. */
  private Matrix square(Property property, boolean onStates) {
    Matrix given = evaluator.matrix(property);
    int order = onStates ? plant.ownOrder() : plant.inputCount();
    if (isScalar(given)) {
      return evaluator.isExact()
          ? Matrix.exact(
              order, order, (i, j) -> i.equals(j) ? given.fraction(0, 0) : BigFraction.ZERO)
          : Matrix.generate(order, order, (i, j) -> i == j ? given.get(0, 0) : 0);
    }
    boolean fits = onStates ? countsStates(given.rows(), true) : given.rows() == order;
    if (!fits || given.rows() != given.columns()) {
      String needed = "a row and a column for " + Shapes.each(order, onStates ? "state" : "input");
      throw Shapes.misfit(property, given, needed, false);
    }
    return given;
  }

  private boolean countsStates(int count, boolean withDelayStates) {
    return count == plant.ownOrder() || (withDelayStates && count == plant.order());
  }

  private Matrix zeros(int rows, int columns) {
    return evaluator.isExact()
        ? Matrix.exact(rows, columns, (i, j) -> BigFraction.ZERO)
        : Matrix.zeros(rows, columns);
  }

  private static boolean isScalar(Matrix matrix) {
    return matrix.rows() == 1 && matrix.columns() == 1;
  }
}
