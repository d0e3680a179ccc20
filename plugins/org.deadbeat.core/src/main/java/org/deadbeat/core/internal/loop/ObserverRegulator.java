package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Ports;
import org.deadbeat.core.internal.realisation.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Puts a state feedback to work: {@code u = u* - K (x^ - x*)}, where (x*, u*) is the steady state
 * for the reference and the estimated disturbance.
 *
 * <p>The controller's state is its past commands, which are the plant's delay states, and then the
 * observer's. Only the plant's own states and the disturbances are ever estimated.
 */
public final class ObserverRegulator {
  private final Problem problem;
  private final Plant plant;
  private final Output measured;
  private final int own;
  private final int memory;
  private final List<Finding> findings = new ArrayList<>();
  private final Sensors sensors;
  private final Matrix disturbances;
  private final @Nullable Estimator estimator;
  private final Optional<Output> tracked;

  /** Does all that does not depend on the gain. The outputs are over the whole state. */
  public ObserverRegulator(Problem problem, Output measured, Optional<Output> tracked) {
    this.problem = problem;
    this.measured = measured;
    plant = problem.plant();
    own = plant.ownOrder();
    memory = plant.order() - own;
    this.tracked = tracked;
    Matrix a = plant.a().block(0, own, 0, own);
    Matrix c = measured.c().columnRange(0, own);
    Sensors found = new Sensors(Selection.range(0, own), List.of());
    if (problem.measured().isPresent()) {
      Estimator.constructible(a, c, measured.name(), plant.states());
      found = Sensors.of(a, c, measured.d());
      findings.addAll(found.notes(measured));
      found = problem.observer() == Observer.FULL ? found.allLate() : found;
    }
    sensors = found;
    disturbances =
        problem.integral()
            ? Disturbances.of(plant, Selection.rows(c, sensors.all()))
            : Matrix.zeros(own, 0);
    boolean estimates = problem.measured().isPresent() || problem.integral();
    estimator = estimates ? estimator(a, c, disturbances, sensors, measured, plant) : null;
  }

  /** The controller for this gain, whose own loop rests after so many steps. */
  public Regulator with(Matrix gain, OptionalInt feedbackSteps) {
    List<Detail> details = new ArrayList<>();
    List<Finding> said = new ArrayList<>(findings);
    // Under a measurement the steps hold from any state, even one that misremembers its commands.
    int before = problem.measured().isPresent() ? memory / plant.inputCount() : 0;
    if (estimator != null) {
      before += estimator.steps();
      said.addAll(estimator.findings());
      details.add(new Detail.Count("observerSteps", "the steps to an exact estimate", before));
      if (estimator.order() > 0) {
        details.add(new Detail.Grid("observerGain", "the observer's gain L", estimator.gain()));
      }
      feedbackSteps.ifPresent(
          steps ->
              details.add(
                  new Detail.Count(
                      "feedbackSteps",
                      "the steps once the estimate is exact, as for a change of reference",
                      steps)));
    }
    return new Regulator(
        precision -> law(gain, precision),
        feedbackSteps.isPresent()
            ? OptionalInt.of(before + feedbackSteps.getAsInt())
            : OptionalInt.empty(),
        details,
        estimator == null ? List.of() : estimator.margins(),
        said);
  }

  private static Estimator estimator(
      Matrix a, Matrix c, Matrix disturbances, Sensors sensors, Output measured, Plant plant) {
    int count = disturbances.columns();
    Matrix constant = Matrix.zeros(count, a.rows()).beside(Matrix.identity(count));
    Matrix h = c.beside(Matrix.zeros(c.rows(), count));
    List<String> names = new ArrayList<>(plant.states().subList(0, a.rows()));
    names.addAll(Collections.nCopies(count, "disturbance"));
    return new Estimator(
        a.beside(disturbances).above(constant),
        Selection.rows(h, sensors.prompt()),
        Selection.rows(h, sensors.late()),
        measured.name(),
        names);
  }

  private ControlLaw law(Matrix gain, Precision precision) {
    ControlLaw law = new ControlLaw(precision, ports(plant, measured, tracked));
    Signal past = law.pastCommands(memory / plant.inputCount());
    Signal known = past.above(law.applied());
    Signal estimate = law.readings();
    if (estimator != null) {
      Matrix driving = plant.a().columnRange(own, plant.order()).beside(plant.b());
      Matrix passed = measured.c().columnRange(own, plant.order()).beside(measured.d());
      Signal readings = law.readings().minus(known.through(passed));
      estimate =
          estimator.observe(
              law,
              known.through(driving.rowRange(0, own)).above(law.zero(disturbances.columns())),
              readings.rows(sensors.prompt()),
              readings.rows(sensors.late()));
    }
    Signal command = estimate.rows(0, own).above(past).through(gain.negate());
    if (tracked.isPresent()) {
      Matrix entering = disturbances.above(Matrix.zeros(memory, disturbances.columns()));
      SteadyState steady = SteadyState.of(plant, tracked.get(), entering, precision);
      MpMatrix feedforward = steady.input().plusProduct(precision.of(gain), steady.state());
      command =
          command.plus(
              law.reference().above(estimate.rows(own, estimate.size())).through(feedforward));
    }
    if (problem.integral()) {
      law.integrates(law.reference().minus(trackedAtRest(law, tracked.orElseThrow())));
    }
    law.command(command);
    return law;
  }

  /** The tracked output from what the controller knows, while its commands are steady. */
  private Signal trackedAtRest(ControlLaw law, Output output) {
    if (problem.measured().isPresent()) {
      return law.readings().through(Integrable.from(plant, measured, output));
    }
    Output given = problem.tracked().orElseThrow();
    return law.readings().through(given.c()).plus(law.applied().through(given.d()));
  }

  static Ports ports(Plant plant, Output measured, Optional<Output> tracked) {
    return new Ports(
        measured.rowNames(plant),
        List.of(),
        tracked.map(output -> output.rowNames(plant)).orElse(List.of()),
        plant.inputs());
  }
}
