package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.field.ExactSampling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.polynomial.PolynomialRegulator;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Puts the controller of {@code observer polynomial} to work.
 *
 * <p>Two kinds of helper state stand before it, and count as part of the plant in its equation:
 * readings with feedthrough, held for a sample, and under {@code integral} the sums of the errors.
 * What clamping takes from the command returns through a deadbeat observer of the controller's own
 * state, so that state forgets the clamping in a few steps.
 */
public final class PolynomialCompensator {
  private PolynomialCompensator() {}

  /** The outputs are over the whole state of the plant. */
  public static Regulator design(Problem problem, Output measured, Optional<Output> tracked) {
    Plant plant = problem.plant();
    int own = plant.ownOrder();
    StateDeadbeat.controllable(plant);
    Estimator.constructible(
        plant.a().block(0, own, 0, own),
        measured.c().columnRange(0, own),
        measured.name(),
        plant.states());
    Precision precision = Signals.precisionFor(plant.order());
    Optional<SteadyState> steady =
        tracked.map(y -> SteadyState.of(plant, y, Matrix.zeros(plant.order(), 0), precision));
    Sensors sensors = Sensors.of(plant.a(), measured.c(), measured.d());
    int p = measured.size();
    int late = sensors.late().size();
    int references = tracked.map(Output::size).orElse(0);
    Matrix summed =
        problem.integral()
            ? Integrable.from(plant, measured, tracked.orElseThrow())
            : Matrix.zeros(0, p);
    // The helper states: h[k+1] = hold h + feed m - sums r.
    int helpers = late + summed.rows();
    Matrix feed = Selection.of(sensors.late(), p).above(summed);
    Matrix hold = Matrix.generate(helpers, helpers, (i, j) -> i == j && i >= late ? 1 : 0);
    Matrix sums = Matrix.generate(helpers, references, (i, j) -> i == late + j ? 1 : 0);
    PolynomialRegulator inner = solve(problem, measured, sensors, feed, hold);

    int order = helpers + inner.a().rows();
    Signals signals = new Signals(precision, order, p, references, plant.inputCount());
    MpMatrix held = signals.state(0, helpers);
    MpMatrix state = signals.state(helpers, order);
    MpMatrix seen =
        signals.times(Selection.of(sensors.prompt(), p), signals.measurement()).above(held);
    MpMatrix command = signals.times(inner.c(), state).plus(signals.times(inner.d(), seen));
    MpMatrix next =
        signals
            .times(hold, held)
            .plus(signals.times(feed, signals.measurement()))
            .minus(signals.times(sums, signals.reference()))
            .above(signals.times(inner.a(), state).plus(signals.times(inner.b(), seen)));
    Matrix correction = correction(signals.controller(next, command));
    next = next.plus(signals.times(correction, signals.applied().minus(command)));
    if (steady.isPresent() && !problem.integral()) {
      command.addProduct(
          feedforward(signals, next, command, measured, steady.get()), signals.reference(), 0);
    }
    return new Regulator(
        signals.controller(next, command),
        OptionalInt.of(inner.steps()),
        0,
        inner.details(),
        List.of(),
        sensors.notes(measured));
  }

  private static PolynomialRegulator solve(
      Problem problem, Output measured, Sensors sensors, Matrix feed, Matrix hold) {
    Plant plant = problem.plant();
    int n = plant.order();
    int helpers = hold.rows();
    boolean exact = !(problem.arithmetic() instanceof Arithmetic.Floating);
    StateSpace pair = exact ? ExactSampling.of(plant) : Plants.pair(plant);
    Matrix outputs = measured.c().beside(measured.d());
    // Picking rows, unlike multiplying, keeps the fractions of an exact design.
    Matrix fed =
        Selection.rows(outputs, sensors.late())
            .above(feed.rowRange(sensors.late().size(), helpers).times(outputs));
    return PolynomialRegulator.design(
        pair.a().beside(Matrix.zeros(n, helpers)).above(fed.columnRange(0, n).beside(hold)),
        pair.b().above(fed.columnRange(n, fed.columns())),
        Selection.rows(measured.c(), sensors.prompt())
            .beside(Matrix.zeros(sensors.prompt().size(), helpers))
            .above(Matrix.zeros(helpers, n).beside(Matrix.identity(helpers))),
        problem.arithmetic());
  }

  /** The E that makes A - EC nilpotent. Modes that C misses are the loop's, so they are zero. */
  private static Matrix correction(Controller controller) {
    if (controller.order() == 0) {
      return controller.e();
    }
    Staircase dual =
        Staircase.of(new StateSpace(controller.a().transpose(), controller.c().transpose()));
    if (!dual.isControllable()) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.OBSERVER,
          "the polynomial controller has a mode that rounding hides from its command",
          "Use 'observer reduced'.");
    }
    return MinimumTime.of(dual, MinimumTime.Objective.GAIN).gain().transpose();
  }

  /** What to add to the command for each reference, so that the loop rests in the steady state. */
  private static MpMatrix feedforward(
      Signals signals, MpMatrix next, MpMatrix command, Output measured, SteadyState steady) {
    Precision precision = signals.precision();
    int references = signals.references();
    MpMatrix readings =
        signals
            .times(measured.c(), steady.state())
            .plus(signals.times(measured.d(), steady.input()));
    MpMatrix known =
        precision
            .zeros(signals.order(), references)
            .above(readings)
            .above(precision.zeros(references, references))
            .above(steady.input());
    // Given the applied command the controller is nilpotent, so it is steady after its order.
    for (int step = 0; step < signals.order(); step++) {
      known.put(0, 0, next.times(known));
    }
    return steady.input().minus(command.times(known));
  }
}
