package org.deadbeat.core.internal.analysis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.margins.LoopAnalysis;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.text.Figures;

/** What an engineer should know of a loop that is stable. */
final class LoopNotes {
  /** A pole this near the unit circle takes a billion samples to die out. */
  private static final double SLOW = 1e-9;

  /** Rounding to floats moves an integrator or an oscillator off the circle by less than this. */
  private static final double ON_THE_CIRCLE = 1e-6;

  /** Beyond this order, naming a mode would cost more than the design did. */
  private static final int MOST_STATES_NAMED = 400;

  private LoopNotes() {}

  static Optional<Finding> fragile(Margins margins, Diagnosis diagnosis) {
    double peak = margins.sensitivity().value();
    if (peak <= Margins.FRAGILE * RequiredFigure.SLACK) {
      return Optional.empty();
    }
    OptionalDouble alone =
        diagnosis.hasObserver()
            ? diagnosis.alone(
                Optional.empty(),
                loop -> new LoopAnalysis(loop, LoopAnalysis.USUAL_BUDGET).sensitivity())
            : OptionalDouble.empty();
    boolean observer = alone.orElse(peak) <= Margins.FRAGILE * RequiredFigure.SLACK;
    String message =
        "the "
            + (observer ? "observer" : "feedback")
            + " makes the loop fragile: its sensitivity peaks at "
            + Figures.apart(peak, Margins.FRAGILE);
    if (Double.isFinite(margins.phase())) {
      message += ", with a phase margin of " + Figures.of(margins.phase(), 3) + " degrees";
    }
    if (alone.isPresent()) {
      message +=
          "; with every state known it would "
              + (observer ? "" : "still ")
              + "peak at "
              + Figures.of(alone.getAsDouble());
    }
    Subject subject = observer ? Subject.OBSERVER : Subject.GOAL;
    return Optional.of(
        Finding.of(DiagnosticCode.FRAGILE, subject, message, diagnosis.sturdier(observer)));
  }

  /** Integrators and the oscillators of rejected sines lie on the circle by design. */
  static Optional<Finding> unstableController(Loop loop) {
    if (loop.controller().order() == 0) {
      return Optional.empty();
    }
    List<Complex> poles = Spectrum.of(loop.controller().a());
    for (Complex pole : poles) {
      if (pole.abs() > 1 + ON_THE_CIRCLE && new Circle(poles, 1).pointOn(pole).isEmpty()) {
        return Optional.of(
            Finding.of(
                DiagnosticCode.UNSTABLE_CONTROLLER,
                Subject.GOAL,
                "the controller is unstable by itself, with a pole at z = "
                    + Figures.ofPair(pole)
                    + ", so its command runs away while the actuator is off",
                "Do not step it while the actuator is off, and call 'start' or 'reset' when that"
                    + " comes on."));
      }
    }
    return Optional.empty();
  }

  static Optional<Finding> slowMode(Plant plant, Loop loop, Certificate certificate) {
    if (certificate.radiusBound() < 1 - SLOW || loop.order() > MOST_STATES_NAMED) {
      return Optional.empty();
    }
    Matrix matrix = loop.inOperation();
    Complex pole = Spectrum.of(matrix).get(0);
    if (pole.abs() < 1 - SLOW) {
      return Optional.empty();
    }
    // Participation factors, the products of left and right eigenvectors, have no units.
    Matrix balanced = Spectrum.balancing(matrix).similar(matrix);
    Matrix right = Modes.directions(balanced, pole);
    Matrix left = Modes.directions(balanced.transpose(), pole);
    Matrix shares =
        Matrix.generate(
            matrix.rows(),
            1,
            (i, j) -> right.rowRange(i, i + 1).norm() * left.rowRange(i, i + 1).norm());
    Matrix ofPlant = shares.rowRange(0, plant.order());
    String mode =
        4 * ofPlant.maxAbs() < shares.maxAbs()
            ? "the mode at z = " + Figures.ofPair(pole) + ", mostly in the controller"
            : Modes.describe(pole, ofPlant, plant.states());
    double distance = Math.max(1 - pole.abs(), 1 - certificate.radiusBound());
    return Optional.of(
        Finding.of(
            DiagnosticCode.SLOW_MODE,
            Subject.GOAL,
            mode
                + ", is only "
                + Figures.of(distance, 2)
                + " inside the unit circle, so in practice it never dies out",
            "If it should, give it an input that moves it and a goal that weighs or places it."));
  }
}
