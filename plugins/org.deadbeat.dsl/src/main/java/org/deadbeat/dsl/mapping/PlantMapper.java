package org.deadbeat.dsl.mapping;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.TransferFunction.Realization;
import org.deadbeat.dsl.dbc.Continuous;
import org.deadbeat.dsl.dbc.Disturbances;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.dbc.Transfer;
import org.deadbeat.dsl.evaluation.Evaluators;
import org.deadbeat.dsl.evaluation.RealisedTransfer;
import org.deadbeat.dsl.source.Place;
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
      Place place = statements.placeOf(first).orElse(statements.symbol().namePlace());
      throw place.failure(DiagnosticCode.of(first.code()), first.message(), first.remedy());
    }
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
    Plant.Builder builder = start(a, b, statements.one(Continuous.class), List.of());
    addDisturbances(builder, a.rows());
    return new Result(builder.build(), Optional.empty());
  }

  private void addDisturbances(Plant.Builder builder, int states) {
    if (statements.property("G").isEmpty() && statements.one(Disturbances.class).isEmpty()) {
      return;
    }
    String remedy = "Give 'G = ...', with a column for each disturbance.";
    Property property = statements.property("G").orElseThrow(() -> statements.missing("G", remedy));
    Matrix g = evaluators.numbers().matrix(property);
    if (g.rows() != states || g.columns() == 0) {
      String needed = "a row for " + Shapes.each(states, "state") + ", and a column a disturbance";
      throw Shapes.misfit(property, g, needed, g.columns() == states && g.rows() > 0);
    }
    new SignalMapper(statements, evaluators.numbers()).mapDisturbances(builder, g);
  }

  private Result fromTransfer(Transfer transfer) {
    Optional<Statement> disturbances =
        statements
            .one(Disturbances.class)
            .map(Statement.class::cast)
            .or(() -> statements.property("G"));
    if (disturbances.isPresent()) {
      throw Place.of(disturbances.get())
          .firstToken()
          .failure(
              DiagnosticCode.MISPLACED,
              "a transfer function has no states of its own for a disturbance to enter",
              "Give the plant by A, B and G. 'reject' needs no declared disturbance.");
    }
    Optional<Property> property = statements.one(Property.class);
    if (property.isPresent()) {
      String message = "a plant has either 'transfer' or A and B, not both";
      throw Place.ofName(property.get()).failure(DiagnosticCode.MISPLACED, message, "Remove one.");
    }
    boolean inS = transfer.getVariable().equals("s");
    Optional<Continuous> continuous = statements.one(Continuous.class);
    RealisedTransfer realised = evaluators.matrices().realise(transfer);
    Realization parts = realised.parts();
    if (continuous.isPresent() && !inS) {
      String message = "transfer(" + transfer.getVariable() + ") is already discrete";
      throw Place.of(continuous.get())
          .failure(DiagnosticCode.MISPLACED, message, "Remove 'continuous', or give transfer(s).");
    }
    Plant.Builder builder =
        start(
            parts.a(),
            parts.b(),
            inS ? Optional.of(transfer) : Optional.empty(),
            realised.deadTimes());
    Output output = new Output(statements.symbol().name(), parts.c(), parts.d());
    boolean statesAreOutputs = parts.c().times(1).equals(Matrix.identity(output.size()));
    Plant plant = (statesAreOutputs ? builder : builder.realises(output)).build();
    return new Result(plant, Optional.of(output));
  }

  /** A plant with its timing and names, which is continuous if a statement makes it so. */
  private Plant.Builder start(
      Matrix a, Matrix b, Optional<? extends EObject> continuous, List<Double> deadTimes) {
    Plant.Builder builder =
        new SamplingMapper(statements, evaluators.numbers()).plant(a, b, continuous, deadTimes);
    new SignalMapper(statements, evaluators.numbers()).map(builder, a.rows(), b.columns());
    return builder;
  }
}
