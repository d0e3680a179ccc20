package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.loop.RegulatorEquations.Motion;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.jspecify.annotations.Nullable;

/**
 * Puts a state feedback to work: {@code u = u* - K (x^ - x*)}, where (x*, u*) is the motion that
 * follows the reference and cancels the known and the estimated disturbances.
 *
 * <p>The controller remembers its past commands, which are the plant's delay states, and the past
 * samples of the known signals. Only the plant's own states and the disturbances are estimated.
 */
public final class ObserverRegulator {
  private final LoopRequest request;
  private final Plant plant;
  private final Progress progress;
  private final @Nullable ObservedSystem system;
  private final Optional<RegulatorEquations> tracking;
  private final KnownSignals known;
  private final boolean moves;

  /**
   * Does all that does not depend on the gain.
   *
   * @param restsWholeState whether the goal is to bring every state to rest in a number of steps
   * @param moves whether a filter will shape the steps of the reference
   */
  public ObserverRegulator(
      LoopRequest request, boolean restsWholeState, boolean moves, Progress progress) {
    this.request = request;
    this.progress = progress;
    this.moves = moves;
    plant = request.plant();
    boolean rejects = !request.rejected().isEmpty();
    if (rejects && !request.measuresState()) {
      TrackedReadings.of(request);
    }
    if (request.measuresState() && !rejects && request.observer() == Observer.REDUCED) {
      system = null;
    } else {
      system =
          new ObservedSystem(plant, request.measured(), Sensors.of(request), request.rejected());
      if (restsWholeState && request.observer().isDeadbeat()) {
        system.requireConstructible();
      }
    }
    tracking = request.tracked().map(output -> new RegulatorEquations(Plants.pair(plant), output));
    known = new KnownSignals(request, tracking, true);
    tracking.ifPresent(
        equations ->
            equations.requireSolvable(
                request.rejected(), Regulator.precisionFor(plant.order()), Subject.INTEGRAL));
  }

  /** The law, in doubles, of any feedback with the observer that suits this one. */
  public Function<StateFeedback, ControlLaw> withObserverOf(StateFeedback chosen) {
    Optional<ObserverDesign> observer =
        Optional.ofNullable(system).map(seen -> observer(seen, chosen.gain()));
    return other -> law(other, observer, Precision.DOUBLE);
  }

  /** The controller for this feedback. */
  public Regulator with(StateFeedback feedback) {
    Matrix gain = feedback.gain();
    OptionalInt feedbackSteps = feedback.steps();
    List<Detail> details = new ArrayList<>();
    List<Finding> findings = new ArrayList<>(known.findings());
    Optional<ObserverDesign> observer =
        Optional.ofNullable(system).map(seen -> observer(seen, gain));
    OptionalInt before = OptionalInt.of(0);
    if (system != null) {
      before = describe(system, observer.orElseThrow(), details, findings);
    }
    if (known.steps() > 0) {
      details.add(known.detail());
    }
    known.workingPoint().ifPresent(point -> details.add(point.detail()));
    if (feedbackSteps.isPresent() && (system != null || known.steps() > 0)) {
      details.add(
          new Detail.Count(
              "feedbackSteps",
              "the steps once the estimate is exact, as for a change of reference",
              feedbackSteps.getAsInt()));
    }
    OptionalInt steps = OptionalInt.empty();
    if (feedbackSteps.isPresent() && before.isPresent()) {
      int least = feedbackSteps.getAsInt();
      steps =
          OptionalInt.of(
              LoopSteps.count(
                  request,
                  (precision, change) ->
                      law(feedback.withGain(change.apply(gain)), observer, precision),
                  least,
                  least + Math.max(before.getAsInt(), known.steps())));
    }
    return new Regulator(
        precision -> law(feedback, observer, precision),
        steps,
        system == null || (request.observer().isDeadbeat() && system.hiddenModes().isEmpty()),
        details,
        observer.map(ObserverDesign::margins).orElse(List.of()),
        findings);
  }

  private ObserverDesign observer(ObservedSystem seen, Matrix gain) {
    progress.report("computing the observer", 0);
    if (request.observer() instanceof ObserverGoal.Poles poles) {
      return ObserverPlacement.design(seen, poles, progress);
    }
    if (request.observer() instanceof ObserverGoal.Kalman kalman) {
      return kalman
          .noise()
          .map(noise -> KalmanFilter.tuned(seen, noise, request.measuresState(), progress))
          .orElseGet(
              () ->
                  NoiseChoice.filter(
                      seen,
                      gain,
                      filter ->
                          law(
                              StateFeedback.of(gain),
                              Optional.of(filter.design()),
                              Precision.DOUBLE),
                      progress))
          .design();
    }
    return DeadbeatGain.design(new ReducedObserver(seen, request.observer() == Observer.FULL));
  }

  /** Tells of the observer, and returns the steps until the goal has all that it needs of it. */
  private OptionalInt describe(
      ObservedSystem seen, ObserverDesign observer, List<Detail> details, List<Finding> findings) {
    findings.addAll(observer.sensors().notes(request.measured()));
    findings.addAll(observer.findings());
    OptionalInt steps = observer.steps();
    List<Complex> hidden = seen.hiddenModes();
    if (steps.isPresent()) {
      // Under a measurement the steps hold from any state, even one that misremembers its commands.
      int forgetting = request.measuresState() ? 0 : (int) Math.ceil(plant.delay());
      steps = OptionalInt.of(Math.max(forgetting, known.effectSteps()) + steps.getAsInt());
      details.add(
          new Detail.Count(
              "observerSteps",
              "the steps to an exact estimate"
                  + (hidden.isEmpty() ? "" : " of what the readings show"),
              steps.getAsInt()));
      findings.addAll(InternalModel.deadbeatNotes(request.rejected()));
    }
    details.addAll(observer.details());
    if (!hidden.isEmpty()) {
      details.add(
          new Detail.Roots("hiddenPoles", "the poles that the readings do not show", hidden));
    }
    if (steps.isPresent() && request.held().filter(seen::showsHiddenMode).isPresent()) {
      findings.add(
          Finding.of(
              DiagnosticCode.NOT_AT_REST,
              Subject.MEASURE,
              seen.describeHidden(hidden.get(0))
                  + ", so '"
                  + request.held().orElseThrow().name()
                  + "' only decays, and the loop has no step count",
              "Measure that output too."));
      return OptionalInt.empty();
    }
    return steps;
  }

  /**
   * Adds what a memory makes of the state, which is given less its motion under estimated loads.
   */
  private void command(
      ControlLaw law, StateFeedback feedback, Signal plain, Signal state, SignalHistory signals) {
    if (feedback.memory().filter(memory -> !memory.stored().isEmpty()).isEmpty()) {
      law.command(plain);
      return;
    }
    int n = plant.order();
    Signal wanted = signals.motion(Matrix.identity(n), Matrix.zeros(n, plant.inputCount()));
    MemoryEquations.command(law, plant, feedback, plain, state.minus(wanted), moves);
  }

  private ControlLaw law(
      StateFeedback feedback, Optional<ObserverDesign> observer, Precision precision) {
    Matrix gain = feedback.gain();
    int own = plant.ownOrder();
    Matrix identity = Matrix.identity(plant.inputCount());
    ControlLaw law = request.emptyLaw(precision);
    Signal past = law.pastCommands(Plants.delayLine(plant));
    SignalHistory signals = known.in(law);
    Signal command = signals.motion(gain, identity);
    if (system == null) {
      Signal state = law.readings().above(past);
      command(law, feedback, command.minus(state.through(gain)), state, signals);
      return law;
    }
    // From here on the plant's signals are taken less the feedforward's offsets, where it has any.
    Signal offset = signals.commandOffset();
    Signal commands = past.above(law.applied()).minus(offset);
    Output measured = request.measured();
    Signal readings = law.readings().minus(signals.offset(measured.c(), measured.d()));
    InternalModel model = system.model();
    StateObserver.Estimate estimate =
        observer
            .orElseThrow()
            .equations()
            .correct(
                law,
                readings.minus(commands.through(Outputs.feedthrough(plant, measured))),
                signals.effectInArrears().above(law.zero(model.order())));
    Signal moved =
        signals.offset(
            Selection.of(Selection.range(0, own), plant.order()),
            Matrix.zeros(own, plant.inputCount()));
    law.estimates(system.names(), estimate.value().plus(moved.above(law.zero(model.order()))));
    Signal state = estimate.value().rows(0, own).above(commands.rows(0, past.size()));
    command = command.plus(offset.rows(past.size(), offset.size())).minus(state.through(gain));
    if (model.order() > 0) {
      RegulatorEquations equations = tracking.orElseThrow();
      Matrix none = Matrix.zeros(equations.outputs(), model.order());
      Motion motion = equations.solve(model.signals(), model.entry(), none, precision);
      Signal disturbances = estimate.value().rows(own, system.order());
      command = command.plus(disturbances.through(motion.seenThrough(gain, identity)));
      state = state.minus(disturbances.through(motion.state()));
    }
    command(law, feedback, command, state, signals);
    estimate.advance().accept(commands.through(Plants.drive(plant)).plus(signals.effectAhead()));
    if (model.order() > 0 && !request.integratesOnly()) {
      law.holdsInternalModel();
    }
    // Sensors that disagree leave an error in each, so a filter that averages them zeroes none.
    if (request.integratesOnly() && observer.orElseThrow().sensors().equals(system.sensors())) {
      law.integrates(TrackedReadings.errorAtRest(request, system.sensors(), law));
    }
    return law;
  }
}
