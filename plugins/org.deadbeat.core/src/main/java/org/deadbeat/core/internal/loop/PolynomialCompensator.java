package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.field.ExactSampling;
import org.deadbeat.core.internal.loop.RegulatorEquations.Motion;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Exosystem;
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
 * readings with feedthrough, held for a sample, and an internal model of the rejected waveforms,
 * which the error drives. It regulates the distance from the motion of the {@link KnownSignals}.
 * What clamping takes from the command returns through a deadbeat observer of the controller's own
 * state, so that state forgets the clamping in a few steps.
 */
public final class PolynomialCompensator {
  private final LoopRequest request;
  private final Plant plant;
  private final Output measured;
  private final Sensors sensors;
  private final Optional<RegulatorEquations> tracking;
  private final boolean followsSteps;
  private final KnownSignals known;
  private final SignalModel model;
  private final Matrix tracked;
  private final PolynomialRegulator inner;
  private final Optional<DeadbeatGain> antiWindup;

  private PolynomialCompensator(LoopRequest request, Arithmetic arithmetic) {
    this.request = request;
    plant = request.plant();
    measured = request.measured();
    StateDeadbeat.controllable(plant);
    new ObservedSystem(plant, measured, Sensors.of(request), List.of()).requireConstructible();
    // A signal that cannot be followed is refused as such, before its model spoils the equation.
    tracking = request.tracked().map(output -> new RegulatorEquations(Plants.pair(plant), output));
    Precision precision = Regulator.precisionFor(plant.order());
    tracking.ifPresent(
        solver -> solver.requireSolvable(request.references(), precision, Subject.TRACK));
    tracking.ifPresent(
        solver -> solver.requireSolvable(request.rejected(), precision, Subject.INTEGRAL));
    boolean rejects = !request.rejected().isEmpty();
    followsSteps = !rejects && request.references().equals(List.of(Exosystem.STEP));
    boolean modelled =
        request.references().stream().allMatch(part -> part.isPartOf(request.rejected()));
    known = new KnownSignals(request, tracking, !followsSteps && !modelled);
    sensors = Sensors.of(plant.a(), measured.c(), measured.d());
    tracked = rejects ? TrackedReadings.of(request) : Matrix.zeros(0, measured.size());
    model = new SignalModel(request.rejected(), tracked.rows());
    inner = solve(arithmetic);
    antiWindup = antiWindup();
  }

  public static Regulator design(LoopRequest request, Arithmetic arithmetic) {
    return new PolynomialCompensator(request, arithmetic).regulator();
  }

  private Regulator regulator() {
    List<Detail> details = new ArrayList<>(inner.details());
    if (known.steps() > 0) {
      details.add(known.detail());
    }
    known.workingPoint().ifPresent(point -> details.add(point.detail()));
    List<Finding> findings = new ArrayList<>(sensors.notes(measured));
    findings.addAll(known.findings());
    findings.addAll(InternalModel.deadbeatNotes(request.rejected()));
    int steps = LoopSteps.count(request, this::law, inner.steps(), inner.steps() + known.steps());
    return new Regulator(
        precision -> law(precision, UnaryOperator.identity()),
        OptionalInt.of(steps),
        true,
        details,
        List.of(),
        findings);
  }

  private int order() {
    return sensors.deferred().size() + model.order() + inner.a().rows();
  }

  private ControlLaw law(Precision precision, UnaryOperator<Matrix> change) {
    MpMatrix correction =
        antiWindup
            .map(gain -> gain.in(precision))
            .orElse(precision.zeros(order(), plant.inputCount()));
    MpMatrix none = precision.zeros(plant.inputCount(), request.trackedNames().size());
    ControlLaw law = law(correction, none, change);
    return followsSteps ? law(correction, stepFeedforward(StateSpaceLaw.of(law)), change) : law;
  }

  /** The compensator's own states come last. */
  private ControlLaw law(MpMatrix correction, MpMatrix feedforward, UnaryOperator<Matrix> change) {
    ControlLaw law = request.emptyLaw(correction.precision());
    SignalHistory signals = known.in(law);
    int deferred = sensors.deferred().size();
    int helpers = deferred + model.order();
    List<String> sums = request.trackedNames().stream().map(name -> name + " error sum").toList();
    List<String> names = new ArrayList<>();
    sensors.deferred().forEach(i -> names.add(ControlLaw.past(measured.rowNames(plant).get(i), 1)));
    names.addAll(model.names(part -> sums));
    IntStream.rangeClosed(1, inner.a().rows()).forEach(i -> names.add("compensator " + i));
    Signal all = law.state(names);
    Signal state = all.rows(helpers, all.size());
    Signal deviation = law.readings().minus(signals.motion(measured.c(), measured.d()));
    Signal seen = deviation.rows(sensors.direct()).above(all.rows(0, helpers));
    Signal command =
        state
            .through(change.apply(inner.c()))
            .plus(seen.through(change.apply(inner.d())))
            .plus(
                signals.motion(
                    Matrix.zeros(plant.inputCount(), plant.order()),
                    Matrix.identity(plant.inputCount())));
    law.command(command.plus(law.reference().through(feedforward)));
    Signal sum = model.advance(law, all.rows(deferred, helpers), names.subList(deferred, helpers));
    if (model.order() > 0) {
      Signal error = law.reference().minus(law.readings().through(tracked));
      sum = sum.minus(error.through(model.drive()));
      if (request.integratesOnly()) {
        law.integrates(error);
      } else {
        law.holdsInternalModel();
      }
    }
    law.next(
        all,
        deviation
            .rows(sensors.deferred())
            .above(sum)
            .above(
                state.through(change.apply(inner.a())).plus(seen.through(change.apply(inner.b()))))
            .plus(law.applied().minus(command).through(correction)));
    return law;
  }

  /** Solves the equation for the plant with the helper states {@code h[k+1] = hold h + feed m}. */
  private PolynomialRegulator solve(Arithmetic arithmetic) {
    boolean exact = !(arithmetic instanceof Arithmetic.Floating);
    if (exact && request.rejected().stream().anyMatch(Exosystem::oscillates)) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.ARITHMETIC,
          "the model of a sine gives no fractions, and is part of the polynomial equation",
          "Leave out 'exact', or use 'observer reduced', whose gain K stays exact.");
    }
    int n = plant.order();
    int deferred = sensors.deferred().size();
    int helpers = deferred + model.order();
    Matrix hold =
        Matrix.zeros(helpers, deferred)
            .beside(
                Matrix.zeros(deferred, model.order())
                    .above(model.transition(Precision.DOUBLE_DOUBLE).toMatrix()));
    StateSpace pair = exact ? ExactSampling.of(plant) : Plants.pair(plant);
    Matrix outputs = measured.c().beside(measured.d());
    // Picking rows, unlike multiplying, keeps the fractions of an exact design.
    Matrix fed =
        Selection.rows(outputs, sensors.deferred())
            .above(model.drive().times(tracked).times(outputs));
    return PolynomialRegulator.design(
        pair.a().beside(Matrix.zeros(n, helpers)).above(fed.columnRange(0, n).beside(hold)),
        pair.b().above(fed.columnRange(n, fed.columns())),
        Selection.rows(measured.c(), sensors.direct())
            .beside(Matrix.zeros(sensors.direct().size(), helpers))
            .above(Matrix.zeros(helpers, n).beside(Matrix.identity(helpers))),
        arithmetic);
  }

  /** The E that makes A - EC nilpotent. Modes that C misses are the loop's, so they are zero. */
  private Optional<DeadbeatGain> antiWindup() {
    if (order() == 0) {
      return Optional.empty();
    }
    Precision precision = Precision.DOUBLE_DOUBLE;
    int m = plant.inputCount();
    StateSpaceLaw bare =
        StateSpaceLaw.of(
            law(
                precision.zeros(order(), m),
                precision.zeros(m, request.trackedNames().size()),
                UnaryOperator.identity()));
    int end = bare.order();
    int first = end - order();
    Staircase dual =
        Staircase.of(
            new StateSpace(
                bare.f().transposedBlock(first, end, first, end).toMatrix(),
                bare.c().transposedBlock(0, m, first, end).toMatrix()));
    if (!dual.isControllable()) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.OBSERVER,
          "the polynomial controller has a mode that rounding hides from its command",
          "Use 'observer reduced'.");
    }
    return Optional.of(new DeadbeatGain(dual));
  }

  /** What to add to the command for each step of the reference, so that the loop rests there. */
  private MpMatrix stepFeedforward(StateSpaceLaw law) {
    Precision precision = law.f().precision();
    RegulatorEquations equations = tracking.orElseThrow();
    int references = equations.outputs();
    Motion steady =
        equations.solve(
            new SignalModel(request.references(), references),
            Matrix.zeros(plant.ownOrder(), references),
            Matrix.identity(references),
            precision);
    MpMatrix inputs = precision.zeros(law.g().columns(), references);
    inputs.put(0, 0, steady.seenThrough(measured.c(), measured.d()));
    inputs.put(inputs.rows() - plant.inputCount(), 0, steady.input());
    MpMatrix forcing = law.g().times(inputs);
    MpMatrix state = forcing;
    // Given the applied command the controller is nilpotent, so it is steady after its order.
    for (int step = 1; step < law.order(); step++) {
      state = forcing.plusProduct(law.f(), state);
    }
    return steady.input().minus(law.c().times(state).plusProduct(law.d(), inputs));
  }
}
