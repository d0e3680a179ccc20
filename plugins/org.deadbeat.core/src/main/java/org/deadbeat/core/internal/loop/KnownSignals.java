package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Plant;
import org.deadbeat.core.code.Clamp;
import org.deadbeat.core.internal.loop.KnownSource.Telling;
import org.deadbeat.core.internal.loop.RegulatorEquations.Motion;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.plant.WorkingPoint;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.deadbeat.core.text.Figures;
import org.jspecify.annotations.Nullable;

/**
 * The signals that a controller is told of: the reference, and the disturbances that are fed
 * forward. The last few samples of each fix its course, and with it the motion (x*, u*) in which
 * the plant has no error. No fewer samples would do, so no controller knows that motion sooner.
 */
final class KnownSignals {
  private final LoopRequest request;
  private final Plant plant;
  private final List<KnownSource> sources = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();
  private @Nullable WorkingPoint rest;

  /**
   * Checks that each signal can be followed or cancelled.
   *
   * @param tracking the equations of the tracked output, if there is one
   * @param withReference false if the controller follows the reference by other means
   */
  KnownSignals(LoopRequest request, Optional<RegulatorEquations> tracking, boolean withReference) {
    this.request = request;
    plant = request.plant();
    if (withReference && tracking.isPresent()) {
      addReference(tracking.get());
    }
    if (request.feedforward().isEmpty()) {
      return;
    }
    Cancelling cancelling = new Cancelling(request, tracking);
    for (int index = 0; index < request.feedforward().size(); index++) {
      try {
        addDisturbance(index, cancelling);
      } catch (DesignException failure) {
        throw new DesignException(List.of(failure.findings().get(0).at(index)));
      }
    }
    workingPoint().ifPresent(this::warnBeyondLimits);
  }

  /** The steps until every signal's course is known. */
  int steps() {
    return sources.stream().mapToInt(source -> source.model().samples() - 1).max().orElse(0);
  }

  /** The steps before the disturbances' effect on the plant is known. */
  int effectSteps() {
    return sources.stream()
        .mapToInt(
            source ->
                switch (source.telling()) {
                  case NOT_AT_ALL, AHEAD -> 0;
                  case IN_ARREARS -> source.model().samples() - 2;
                  case BY_OFFSET -> SignalHistory.oldest(source, plant);
                })
        .max()
        .orElse(0);
  }

  Detail detail() {
    return new Detail.Count(
        "signalSteps", "the steps until the course of the known signals is fixed", steps());
  }

  /** Absent with no known constant. */
  Optional<WorkingPoint> workingPoint() {
    return Optional.ofNullable(rest);
  }

  List<Finding> findings() {
    return findings;
  }

  /** Gives the law the states that hold the past samples. */
  SignalHistory in(ControlLaw law) {
    if (request.tracked().isPresent()) {
      law.follows(
          request.references().stream()
              .map(part -> part.transition(Precision.DOUBLE_DOUBLE).toMatrix())
              .toList());
    }
    return new SignalHistory(law, plant, sources);
  }

  private Telling telling(Feedforward known, SignalModel model) {
    boolean foreign = !request.rejected().stream().allMatch(part -> part.isPartOf(model.parts()));
    if (foreign
        && known instanceof Feedforward.Measured
        && request.observer() != Observer.POLYNOMIAL) {
      return Telling.BY_OFFSET;
    }
    return plant.isContinuous() && model.samples() > 1 ? Telling.IN_ARREARS : Telling.AHEAD;
  }

  private void addReference(RegulatorEquations equations) {
    SignalModel model = new SignalModel(request.references(), equations.outputs());
    equations.requireSolvable(model.parts(), Regulator.precisionFor(plant.order()), Subject.TRACK);
    Matrix none = Matrix.zeros(plant.ownOrder(), model.order());
    sources.add(
        new KnownSource(
            model,
            request.trackedNames().stream().map(name -> name + " reference").toList(),
            ControlLaw::reference,
            none,
            precision -> equations.solve(model, none, model.value(), precision),
            Telling.NOT_AT_ALL));
    noteHarmonics(
        model,
        Subject.TRACK,
        0,
        "the reference",
        "Keep it free of noise and jumps, or list fewer sines.");
  }

  private void addDisturbance(int index, Cancelling cancelling) {
    Feedforward known = request.feedforward().get(index);
    String name = known.disturbance();
    List<Exosystem> parts = List.of(Exosystem.STEP);
    Function<ControlLaw, Signal> present;
    if (known instanceof Feedforward.Measured measured) {
      parts = Exosystem.of(measured.waveforms(), plant, Subject.FEEDFORWARD);
      present = law -> law.disturbances().rows(List.of(request.passed().indexOf(name)));
    } else {
      Matrix value = Matrix.row(((Feedforward.Constant) known).value());
      present = law -> law.constant().through(value);
    }
    Matrix effect = Matrix.zeros(plant.ownOrder(), 0);
    for (Exosystem part : parts) {
      effect = effect.beside(part.effect(plant, plant.disturbances().indexOf(name)));
    }
    SignalModel model = new SignalModel(parts, 1);
    Function<Precision, Motion> motion = cancelling.motion(name, model, effect);
    sources.add(
        new KnownSource(model, List.of(name), present, effect, motion, telling(known, model)));
    if (known instanceof Feedforward.Constant constant) {
      Motion unit = motion.apply(Regulator.precisionFor(plant.order()));
      WorkingPoint before = rest == null ? WorkingPoint.zero(plant) : rest;
      rest =
          new WorkingPoint(
              before.state().plus(unit.state().toMatrix().times(constant.value())),
              before.command().plus(unit.input().toMatrix().times(constant.value())));
    }
    noteHarmonics(
        model,
        Subject.FEEDFORWARD,
        index,
        "'" + name + "'",
        "Feed the strongest sine forward, and leave the others to 'reject' with 'observer kalman'.");
  }

  private void warnBeyondLimits(WorkingPoint point) {
    double[] needed = point.command().toRowMajor();
    double[] allowed = needed.clone();
    new Clamp(plant, FloatFormat.DOUBLE).apply(allowed);
    int input = Arrays.mismatch(needed, allowed);
    if (input >= 0 && needed[input] != allowed[input]) {
      int index =
          request.feedforward().stream()
              .map(Feedforward.Constant.class::isInstance)
              .toList()
              .indexOf(true);
      findings.add(
          Finding.warning(
                  DiagnosticCode.OUT_OF_REACH.id(),
                  Subject.FEEDFORWARD,
                  "at a reference of zero the known constants need "
                      + Figures.of(needed[input])
                      + " of '"
                      + plant.inputs().get(input)
                      + "', which its limit does not allow",
                  "Check the constant, G and the limits.")
              .at(index));
    }
  }

  private void noteHarmonics(
      SignalModel model, Subject subject, int index, String name, String remedy) {
    if (model.parts().stream().filter(Exosystem::oscillates).count() > 1) {
      findings.add(
          Finding.of(
                  DiagnosticCode.SENSITIVE_ESTIMATE,
                  subject,
                  "the sines of "
                      + name
                      + " are told apart from its last "
                      + model.samples()
                      + " samples, which magnifies its noise and any change in it",
                  remedy)
              .at(index));
    }
  }
}
