package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.loop.RegulatorEquations.Motion;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * What a known disturbance must leave alone: the tracked output, or else the goal's output, or else
 * every one of the plant's own states.
 */
final class Cancelling {
  private final Plant plant;
  private final boolean wholeState;
  private final RegulatorEquations equations;

  Cancelling(LoopRequest request, Optional<RegulatorEquations> tracking) {
    plant = request.plant();
    Optional<RegulatorEquations> ofOutput =
        tracking.or(
            () ->
                request
                    .held()
                    .filter(output -> output.size() <= plant.inputCount())
                    .map(output -> new RegulatorEquations(Plants.pair(plant), output)));
    wholeState = ofOutput.isEmpty();
    equations = ofOutput.orElseGet(() -> ofStates(plant));
  }

  /**
   * The motion that cancels a disturbance with this effect on the own states.
   *
   * @throws DesignException if there is none
   */
  Function<Precision, Motion> motion(String name, SignalModel model, Matrix effect) {
    Precision usual = Regulator.precisionFor(plant.order());
    equations.requireSolvable(model.parts(), usual, Subject.FEEDFORWARD);
    Matrix none = Matrix.zeros(equations.outputs(), model.order());
    Function<Precision, Motion> motion =
        precision -> equations.solve(model, effect, none, precision);
    if (!wholeState) {
      return motion;
    }
    if (!holdsEveryState(motion.apply(usual), effect)) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.FEEDFORWARD,
          "the inputs cannot keep '" + name + "' from moving some state",
          "Add 'track' with the output that it must leave alone.");
    }
    return motion.andThen(
        found -> {
          found.state().clear(0, plant.ownOrder(), 0, model.order());
          return found;
        });
  }

  /** Whether what is left in each own state is the rounding of the terms that cancel there. */
  private boolean holdsEveryState(Motion motion, Matrix effect) {
    Matrix state = motion.state().toMatrix();
    Matrix commands =
        state.rowRange(plant.ownOrder(), plant.order()).above(motion.input().toMatrix());
    Matrix terms = effect.abs().plus(Plants.drive(plant).abs().times(commands.abs()));
    return IntStream.range(0, plant.ownOrder())
        .allMatch(
            i ->
                state.rowRange(i, i + 1).maxAbs()
                    <= Ranks.CANCELLED * terms.rowRange(i, i + 1).maxAbs());
  }

  /**
   * While the own states are zero their dynamics do not matter, so they are left out. Then holding
   * the states that the inputs move most holds all of them, if anything does.
   */
  private static RegulatorEquations ofStates(Plant plant) {
    int own = plant.ownOrder();
    Matrix a = Matrix.zeros(plant.order(), own).beside(plant.a().columnRange(own, plant.order()));
    Balancing units = Balancing.balancing(Plants.pair(plant));
    Matrix moved = Plants.drive(plant).times(Plants.steadyCommands(plant));
    moved = units.states().select(Selection.range(0, own)).inverse().rows(moved);
    List<Integer> held =
        Selection.independentRows(
            Scaling.ofColumns(moved).columns(moved), List.of(Selection.range(0, own)), Ranks.CLOSE);
    return new RegulatorEquations(
        new StateSpace(a, plant.b()),
        Output.of("the state", plant, Selection.of(held, plant.order())));
  }
}
