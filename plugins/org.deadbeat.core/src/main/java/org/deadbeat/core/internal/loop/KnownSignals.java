package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.loop.RegulatorEquations.Motion;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/**
 * The signals that a controller is told of: the reference, and the disturbances that are fed
 * forward. The last few samples of each fix its course, and with it the motion (x*, u*) in which
 * the plant has no error. No fewer samples would do, so no controller knows that motion sooner.
 */
final class KnownSignals {
  /**
   * Signals of one model.
   *
   * @param present their values in this sample
   * @param effect on the plant's own states in one sample, as a map from w
   */
  private record Source(
      SignalModel model,
      List<String> names,
      Function<ControlLaw, Signal> present,
      Matrix effect,
      Function<Precision, Motion> motion) {}

  /** The signals of a source in one law, the latest samples first. */
  private record History(Source source, Signal samples) {
    Signal through(MpMatrix map, int age) {
      return samples.through(source.model.overSamples(map, age));
    }
  }

  private final LoopRequest request;
  private final Plant plant;
  private final List<Source> sources = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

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
  }

  /** The steps until every signal's course is known. */
  int steps() {
    return sources.stream().mapToInt(source -> source.model.samples() - 1).max().orElse(0);
  }

  /** The steps before the disturbances' effect on the plant is known. */
  int effectSteps() {
    return sources.stream()
        .filter(this::inArrears)
        .mapToInt(source -> source.model.samples() - 2)
        .max()
        .orElse(0);
  }

  Detail detail() {
    return new Detail.Count(
        "signalSteps", "the steps until the course of the known signals is fixed", steps());
  }

  List<Finding> findings() {
    return findings;
  }

  /** Gives the law the states that hold the past samples. */
  InLaw in(ControlLaw law) {
    if (request.tracked().isPresent()) {
      law.follows(
          request.references().stream()
              .map(part -> part.transition(Precision.DOUBLE_DOUBLE).toMatrix())
              .toList());
    }
    List<History> histories = new ArrayList<>();
    for (Source source : sources) {
      List<String> names = new ArrayList<>();
      for (int age = 1; age < source.model.samples(); age++) {
        for (String name : source.names) {
          names.add(ControlLaw.past(name, age));
        }
      }
      Signal samples = source.present.apply(law);
      if (!names.isEmpty()) {
        Signal past = law.state(names);
        samples = samples.above(past);
        law.next(past, samples.rows(0, past.size()));
      }
      histories.add(new History(source, samples));
    }
    return new InLaw(law, histories);
  }

  /** The known signals as one law sees them. */
  final class InLaw {
    private final ControlLaw law;
    private final List<History> histories;

    private InLaw(ControlLaw law, List<History> histories) {
      this.law = law;
      this.histories = histories;
    }

    /** {@code onState x* + onInput u*}. */
    Signal motion(Matrix onState, Matrix onInput) {
      Signal sum = law.zero(onState.rows());
      for (History history : histories) {
        Motion motion = history.source.motion.apply(law.precision());
        sum = sum.plus(history.through(motion.seenThrough(onState, onInput), 0));
      }
      return sum;
    }

    /**
     * What disturbances that their present value fixes will add to the own states in this sample.
     */
    Signal effectAhead() {
      Signal sum = law.zero(plant.ownOrder());
      for (History history : histories) {
        if (disturbs(history.source) && !inArrears(history.source)) {
          Matrix effect = history.source.effect.columnRange(0, 1);
          sum = sum.plus(history.samples.rows(0, 1).through(effect));
        }
      }
      return sum;
    }

    /**
     * What the others added in the last sample, which is known a sample sooner than it is foreseen.
     */
    Signal effectInArrears() {
      Signal sum = law.zero(plant.ownOrder());
      for (History history : histories) {
        if (inArrears(history.source)) {
          sum = sum.plus(history.through(law.precision().of(history.source.effect), 1));
        }
      }
      return sum;
    }
  }

  private static boolean disturbs(Source source) {
    return source.effect.maxAbs() > 0;
  }

  private boolean inArrears(Source source) {
    return disturbs(source) && plant.isContinuous() && source.model.samples() > 1;
  }

  private void addReference(RegulatorEquations equations) {
    SignalModel model = new SignalModel(request.references(), equations.outputs());
    equations.requireSolvable(model.parts(), Regulator.precisionFor(plant.order()), Subject.TRACK);
    Matrix none = Matrix.zeros(plant.ownOrder(), model.order());
    sources.add(
        new Source(
            model,
            request.trackedNames().stream().map(name -> name + " reference").toList(),
            ControlLaw::reference,
            none,
            precision -> equations.solve(model, none, model.value(), precision)));
    noteHarmonics(
        model, Subject.TRACK, 0, "the reference", "Compute the reference in full precision.");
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
    sources.add(
        new Source(model, List.of(name), present, effect, cancelling.motion(name, model, effect)));
    noteHarmonics(
        model,
        Subject.FEEDFORWARD,
        index,
        "'" + name + "'",
        "Feed the strongest sine forward, and leave the others to 'reject' with 'observer kalman'.");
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
