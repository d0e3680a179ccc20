package org.deadbeat.dsl.mapping;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.Noise;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.evaluation.Evaluator;

/**
 * Maps a noise block. A number stays one: only a design knows how many disturbances it estimates.
 */
final class NoiseMapper {
  private final BlockStatements statements;
  private final Evaluator evaluator;

  NoiseMapper(BlockStatements statements, Evaluator evaluator) {
    this.statements = statements;
    this.evaluator = evaluator;
  }

  Noise noise(Plant plant, Output output) {
    return new Noise(
        statements.symbol().name(),
        output,
        covariance("Q", plant.ownOrder(), "state"),
        covariance("R", output.size(), "reading"),
        statements.property("Qd").map(this::onDisturbances));
  }

  private Matrix covariance(String name, int order, String noun) {
    String remedy = "Give '" + name + " = ...', the variance of the noise on each " + noun + ".";
    Property property =
        statements.property(name).orElseThrow(() -> statements.missing(name, remedy));
    Matrix given = evaluator.matrix(property);
    if (given.rows() != given.columns() || (given.rows() != 1 && given.rows() != order)) {
      throw Shapes.misfit(
          property, given, "a row and a column for " + Shapes.each(order, noun), false);
    }
    return given;
  }

  private Matrix onDisturbances(Property property) {
    Matrix given = evaluator.matrix(property);
    if (given.rows() != given.columns() || given.rows() == 0) {
      throw Shapes.misfit(property, given, "to be a number or a square matrix", false);
    }
    return given;
  }
}
