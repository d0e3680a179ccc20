package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.methods.PolynomialPlacement;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.poles.FixedCoupling;
import org.deadbeat.core.internal.poles.FixedModes;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.Placement;
import org.deadbeat.core.internal.poles.PoleError;
import org.deadbeat.core.internal.system.Staircase;

/** What {@code poles} and {@code invariants} share: placing a structure, and reporting on it. */
final class Assignment {
  private Assignment() {}

  /** Gives the reachable part a structure that Rosenbrock's inequalities allow. */
  static StateFeedback of(
      Plant plant,
      Method method,
      Staircase staircase,
      FixedModes.Division division,
      Progress progress) {
    JordanStructure structure = division.placed();

    StateFeedback feedback =
        method == Method.POLYNOMIAL
            ? StateFeedback.of(PolynomialPlacement.gain(staircase, structure))
            : orthogonal(plant, staircase, structure, progress);
    if (!division.joints().isEmpty()) {
      Matrix joined =
          FixedCoupling.join(staircase.modal(), feedback.gain(), division.joints())
              .orElseThrow(
                  () ->
                      new DesignException(
                          DiagnosticCode.ILL_CONDITIONED,
                          Subject.GOAL,
                          "the Jordan chains that join fixed modes to placed ones would not survive rounding",
                          "List only the polynomials of the states that can be moved, or use 'goal poles'."));
      feedback = StateFeedback.of(joined).withMargins(feedback.margins());
    }
    List<Complex> fixed = new FixedModes(plant, staircase).values();
    List<Complex> wanted = new ArrayList<>(structure.values());
    wanted.addAll(fixed);
    return withPoleError(feedback, Plants.pair(plant).loop(feedback.gain()), wanted)
        .withIndices(staircase.indices())
        .withDetails(details(structure, fixed))
        .withFindings(StateDeadbeat.closeRanks(staircase, Subject.GOAL));
  }

  static List<Detail> details(JordanStructure placed, List<Complex> fixed) {
    return List.of(
        new Detail.Roots("placedPoles", "the poles that were placed", placed.values()),
        new Detail.Roots("fixedPoles", "the poles that no input moves", fixed),
        new Detail.Text(
            "invariants",
            "the invariant polynomials of the poles that were placed",
            placed.spelling()));
  }

  private static StateFeedback orthogonal(
      Plant plant, Staircase staircase, JordanStructure structure, Progress progress) {
    Placement placement =
        Placement.of(Plants.pair(plant), staircase, structure, progress)
            .orElseThrow(
                () ->
                    new DesignException(
                        DiagnosticCode.LIMIT,
                        Subject.GOAL,
                        "too many poles need long Jordan chains for a plant of "
                            + plant.order()
                            + " states",
                        "Repeat fewer poles, or use 'goal lq'."));
    if (!placement.isSound()) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.GOAL,
          "the inputs move some modes too weakly for these poles to survive rounding",
          "Choose poles nearer to the plant's own, try a longer sample time, or use 'goal lq'.");
    }
    return StateFeedback.of(placement.gain())
        .withMargins(
            List.of(
                new Detail.Scalar(
                    "placementResidual",
                    "the relative change to the balanced loop that would make its poles exact",
                    placement.residual())));
  }

  private static StateFeedback withPoleError(
      StateFeedback feedback, Matrix loop, List<Complex> wanted) {
    PoleError error = PoleError.of(Spectrum.of(loop), wanted, Subject.GOAL);
    return feedback
        .withFindings(error.findings())
        .withMargins(
            List.of(
                new Detail.Scalar(
                    "poleError",
                    "the furthest that a computed pole of A - BK lies from its place",
                    error.largest())));
  }
}
