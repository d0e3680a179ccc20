package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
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
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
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
    Precision precision = Regulator.precisionFor(plant.order());
    // An output that cannot be tracked is refused as such, before its sum spoils the equation.
    tracked.ifPresent(y -> SteadyState.of(plant, y, Matrix.zeros(plant.order(), 0), precision));
    Sensors sensors = Sensors.of(plant.a(), measured.c(), measured.d());
    int p = measured.size();
    int late = sensors.late().size();
    int references = tracked.map(Output::size).orElse(0);
    Matrix summed =
        problem.integral()
            ? Integrable.from(plant, measured, tracked.orElseThrow())
            : Matrix.zeros(0, p);
    int helpers = late + summed.rows();
    Matrix feed = Selection.of(sensors.late(), p).above(summed);
    Matrix hold = Matrix.generate(helpers, helpers, (i, j) -> i == j && i >= late ? 1 : 0);
    Matrix sums = Matrix.generate(helpers, references, (i, j) -> i == late + j ? 1 : 0);
    PolynomialRegulator inner = solve(problem, measured, sensors, feed, hold);

    Equations equations = new Equations(plant, measured, tracked, sensors, inner, feed, hold, sums);
    return new Regulator(
        equations::law,
        OptionalInt.of(inner.steps()),
        inner.details(),
        List.of(),
        sensors.notes(measured));
  }

  /** The helper states obey {@code h[k+1] = hold h + feed m - sums r}. */
  private record Equations(
      Plant plant,
      Output measured,
      Optional<Output> tracked,
      Sensors sensors,
      PolynomialRegulator inner,
      Matrix feed,
      Matrix hold,
      Matrix sums) {

    ControlLaw law(Precision precision) {
      int commands = plant.inputCount();
      int order = hold.rows() + inner.a().rows();
      MpMatrix none = precision.zeros(commands, sums.columns());
      ControlLaw bare = law(Matrix.zeros(order, commands), none);
      Matrix correction = correction(StateSpaceLaw.of(bare).controller(FloatFormat.DOUBLE));
      ControlLaw law = law(correction, none);
      if (tracked.isEmpty()) {
        return law;
      }
      SteadyState steady =
          SteadyState.of(plant, tracked.get(), Matrix.zeros(plant.order(), 0), precision);
      return integrates()
          ? law
          : law(correction, feedforward(StateSpaceLaw.of(law), measured, steady));
    }

    private boolean integrates() {
      return hold.rows() > sensors.late().size();
    }

    private ControlLaw law(Matrix correction, MpMatrix feedforward) {
      ControlLaw law =
          new ControlLaw(
              feedforward.precision(), ObserverRegulator.ports(plant, measured, tracked));
      int late = sensors.late().size();
      int helpers = hold.rows();
      List<String> names = new ArrayList<>();
      sensors.late().forEach(i -> names.add(ControlLaw.past(measured.rowNames(plant).get(i), 1)));
      if (integrates()) {
        tracked.orElseThrow().rowNames(plant).forEach(name -> names.add(name + " error sum"));
        law.integrates(law.reference().minus(law.readings().through(feed.rowRange(late, helpers))));
      }
      IntStream.rangeClosed(1, inner.a().rows()).forEach(i -> names.add("compensator " + i));
      Signal all = law.state(names);
      Signal held = all.rows(0, helpers);
      Signal state = all.rows(helpers, all.size());
      Signal seen = law.readings().rows(sensors.prompt()).above(held);
      Signal command = state.through(inner.c()).plus(seen.through(inner.d()));
      law.command(command.plus(law.reference().through(feedforward)));
      law.next(
          all,
          held.through(hold)
              .plus(law.readings().through(feed))
              .minus(law.reference().through(sums))
              .above(state.through(inner.a()).plus(seen.through(inner.b())))
              .plus(law.applied().minus(command).through(correction)));
      return law;
    }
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
  private static MpMatrix feedforward(StateSpaceLaw law, Output measured, SteadyState steady) {
    Precision precision = law.f().precision();
    int references = steady.input().columns();
    MpMatrix inputs =
        precision
            .of(measured.c().beside(measured.d()))
            .times(steady.state().above(steady.input()))
            .above(precision.zeros(references + 1, references))
            .above(steady.input());
    MpMatrix forcing = law.g().times(inputs);
    MpMatrix state = forcing;
    // Given the applied command the controller is nilpotent, so it is steady after its order.
    for (int step = 1; step < law.order(); step++) {
      state = forcing.plusProduct(law.f(), state);
    }
    return steady.input().minus(law.c().times(state).plusProduct(law.d(), inputs));
  }
}
