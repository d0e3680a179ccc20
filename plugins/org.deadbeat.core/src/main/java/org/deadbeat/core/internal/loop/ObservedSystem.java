package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.SampledStaircase;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/**
 * What an observer estimates: {@code z[k+1] = F z + f}, read as {@code y = H z}. The state z is the
 * plant's own and then that of the {@link InternalModel}; past commands are known, and part of f.
 */
final class ObservedSystem {
  private final Plant plant;
  private final Output measured;
  private final Matrix a;
  private final Matrix c;
  private final Sensors sensors;
  private final InternalModel model;
  private final Staircase dual;

  /**
   * For a measurement over the whole state.
   *
   * @throws DesignException {@code not-constructible} if it misses a mode that does not decay
   */
  ObservedSystem(Plant plant, Output measured, Sensors sensors, List<Exosystem> rejected) {
    this.plant = plant;
    this.measured = measured;
    this.sensors = sensors;
    int own = plant.ownOrder();
    a = plant.a().block(0, own, 0, own);
    c = measured.c().columnRange(0, own);
    model = InternalModel.of(plant, Selection.rows(c, sensors.all()), rejected);
    dual = dualStaircase(Selection.rows(c, sensors.all()));
    List<Complex> lasting = new Circle(hiddenModes(), 1).notInside();
    if (!lasting.isEmpty() && model.order() > 0) {
      // If the plant itself hides the mode, it is named without the disturbances that resemble it.
      throw new ObservedSystem(plant, measured, sensors, List.of()).confused(lasting.get(0));
    }
    if (!lasting.isEmpty()) {
      throw undetectable(Modes.describeStuck(dual, lasting.get(0), names()));
    }
  }

  /** Refuses a mode that the readings miss, unless it is at zero. */
  void requireConstructible() {
    if (!dual.isControllable()) {
      throw new DesignException(
          DiagnosticCode.NOT_CONSTRUCTIBLE,
          Subject.MEASURE,
          describeHidden(hiddenModes().get(0)),
          "Measure one of those states too. The mode decays by itself, so it may also be left out"
              + " of the model, and is no obstacle to 'goal lq' or 'goal output deadbeat'.");
    }
  }

  /** The modes that the readings miss, other than those at zero, the largest first. */
  List<Complex> hiddenModes() {
    return dual.isControllable() ? List.of() : Modes.stuck(dual);
  }

  /** Whether an output over the whole state shows one of the {@link #hiddenModes}. */
  boolean showsHiddenMode(Output output) {
    if (dual.isControllable()) {
      return false;
    }
    Matrix rows = Selection.rows(c, sensors.all()).above(output.c().columnRange(0, a.rows()));
    return dualStaircase(rows).controllableOrder() > dual.controllableOrder();
  }

  /** For these readings of the plant's own states, with their fractions and the plant's. */
  private Staircase dualStaircase(Matrix readings) {
    Matrix f = a;
    if (model.order() > 0) {
      Matrix signals = model.signals().transition(Precision.DOUBLE_DOUBLE).toMatrix();
      f = a.beside(model.entry()).above(Matrix.zeros(model.order(), a.rows()).beside(signals));
    }
    StateSpace pair = new StateSpace(f.transpose(), widened(readings).transpose());
    return plant.isContinuous()
        ? SampledStaircase.of(
            new StateSpace(plant.givenA().transpose(), readings.transpose()), pair)
        : Staircase.of(pair);
  }

  /** Such as "'Y' does not show the mode at z = 0.5, mostly state 'x2'". */
  String describeHidden(Complex mode) {
    return "'" + measured.name() + "' does not show " + Modes.describeStuck(dual, mode, names());
  }

  /** The staircase of (F', H'), for the independent readings. */
  Staircase dual() {
    return dual;
  }

  /** (F', H') for these readings, in doubles. */
  StateSpace dualPair(List<Integer> readings) {
    return new StateSpace(
        f(Precision.DOUBLE_DOUBLE).toMatrix().transpose(), h(readings).transpose());
  }

  MpMatrix f(Precision precision) {
    MpMatrix lower = precision.zeros(model.order(), a.rows());
    return precision
        .of(a.beside(model.entry()))
        .above(lower.beside(model.signals().transition(precision)));
  }

  /** These rows of H. */
  Matrix h(List<Integer> readings) {
    return widened(Selection.rows(c, readings));
  }

  /** Rows over the plant's own states, as rows over z. */
  private Matrix widened(Matrix rows) {
    return rows.beside(Matrix.zeros(rows.rows(), model.order()));
  }

  /** F z + f, where f acts on the own states. */
  Signal predict(ControlLaw law, Signal state, Signal forcing) {
    Signal disturbances = state.rows(a.rows(), order());
    return state
        .through(a.beside(model.entry()))
        .plus(forcing)
        .above(model.signals().advance(law, disturbances, model.names()));
  }

  int order() {
    return a.rows() + model.order();
  }

  Plant plant() {
    return plant;
  }

  Output measured() {
    return measured;
  }

  Sensors sensors() {
    return sensors;
  }

  InternalModel model() {
    return model;
  }

  /** Of z. */
  List<String> names() {
    return Stream.concat(plant.states().stream().limit(a.rows()), model.names().stream()).toList();
  }

  /** The names of these entries of z, each with a word after it. */
  List<String> names(List<Integer> entries, String word) {
    return suffixed(names(), entries, word);
  }

  /** The same for readings. */
  List<String> readingNames(List<Integer> readings, String word) {
    return suffixed(measured.rowNames(plant), readings, word);
  }

  private static List<String> suffixed(List<String> names, List<Integer> places, String word) {
    return places.stream().map(i -> names.get(i) + " " + word).toList();
  }

  private DesignException confused(Complex mode) {
    return new DesignException(
        DiagnosticCode.NOT_CONSTRUCTIBLE,
        Subject.INTEGRAL,
        "'"
            + measured.name()
            + "' cannot tell a disturbance at z = "
            + Figures.ofPair(mode)
            + " from the plant's own modes, or from another that is rejected",
        "Reject fewer waveforms, try a longer sample time, or measure more.");
  }

  /** The refusal of a mode, in words, that neither shows nor decays. */
  DesignException undetectable(String mode) {
    return new DesignException(
        DiagnosticCode.NOT_CONSTRUCTIBLE,
        Subject.MEASURE,
        "'" + measured.name() + "' does not show " + mode,
        "Measure one of those states too: the mode does not decay by itself.");
  }
}
