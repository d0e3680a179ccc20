package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.deadbeat.OptimalWeight;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.output.OutputDeadbeat;
import org.deadbeat.core.internal.output.Ringing;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.ZeroDynamics;
import org.deadbeat.core.text.Figures;

/** The output deadbeat feedback of one plant, with its details and refusals. */
final class OutputDeadbeatDesign {
  private final Plant plant;
  private final Output output;
  private final double radius;
  private final Staircase staircase;

  OutputDeadbeatDesign(Plant plant, Goal.OutputDeadbeat goal) {
    this.plant = plant;
    output = Outputs.widen(plant, goal.output(), Subject.GOAL);
    radius = goal.radius();
    if (!(radius > 0 && radius <= 1)) {
      throw new DesignException(
          radius > 1 ? DiagnosticCode.UNSTABLE : DiagnosticCode.INVALID,
          Subject.GOAL,
          "the radius must be above 0 and at most 1, not " + Figures.apart(radius, 1),
          radius > 1
              ? "A pole beyond 1 is unstable."
              : "For every pole at zero, use 'goal deadbeat'.");
    }
    staircase = Stabilizable.staircase(plant);
  }

  StateFeedback solve(Progress progress) {
    requireFixedModesInside();
    progress.report("finding the zeros", 0);
    ZeroDynamics dynamics = ZeroDynamics.of(Plants.pair(plant), output.c(), output.d());
    Circle circle = new Circle(dynamics.zeros(), radius);
    ZeroDynamics.Split split = dynamics.split(circle::isInside).orElseThrow(this::inseparable);
    progress.report("computing the gain", 0.5);
    OutputDeadbeat design = new OutputDeadbeat(dynamics, split, radius);
    Staircase quotient = design.quotient();
    if (!quotient.isControllable()) {
      throw seenAndStuck(dynamics, quotient);
    }
    OutputDeadbeat.Gains gains = design.gains();
    // With nothing to hide from the output, this is state deadbeat control, known to the last bit.
    Matrix gain =
        split.hidden().columns() == 0 && staircase.isControllable()
            ? MinimumTime.of(staircase, MinimumTime.Objective.GAIN).gain()
            : gains.gain();
    double smallestKept = dynamics.smallestKept(quotient);
    return StateFeedback.outputDeadbeat(gain, quotient.steps(), output, radius)
        .withIndices(staircase.indices())
        .withDetails(
            List.of(
                new Detail.Roots("cancelledZeros", "the zeros that became poles", split.chosen()),
                new Detail.Roots(
                    "keptZeros",
                    "the zeros not inside the radius",
                    split.others().stream().map(circle::meant).toList())))
        .withDetails(inverseProblem(design, gains, gain, dynamics.redundantInputs().columns() > 0))
        .withMargins(
            List.of(
                new Detail.Scalar(
                    "smallestPivotKept",
                    "the weakest coupling that was counted, relative to the balanced plant",
                    smallestKept)))
        .withFindings(Ringing.warnings(split.chosen(), plant.poles(), output.name()))
        .withFindings(closeRank(smallestKept));
  }

  /** The weight for which the gain is a minimum-variance one (Engwerda, section 4). */
  private List<Detail> inverseProblem(
      OutputDeadbeat design, OutputDeadbeat.Gains gains, Matrix gain, boolean redundant) {
    List<Detail> details = new ArrayList<>();
    boolean unique = design.fixesAllOtherInputs();
    if (unique) {
      details.addAll(OptimalWeight.details(staircase, gain));
    } else if (staircase.indices().size() == plant.inputCount()) {
      details.add(
          new Detail.Grid(
              "weight",
              "a weight Q for which this gain is optimal, given the preliminary feedback",
              gains.factor().transpose().times(gains.factor())));
    }
    if (redundant || !unique) {
      details.add(
          new Detail.Grid(
              "preliminaryFeedback",
              "the part of K that hides from the output the modes that outlast its steps",
              gains.preliminary()));
    }
    return details;
  }

  private void requireFixedModesInside() {
    List<Complex> slow = new Circle(Modes.stuck(staircase), radius).notInside();
    if (!slow.isEmpty()) {
      throw new DesignException(
          DiagnosticCode.NO_OUTPUT_DEADBEAT,
          Subject.GOAL,
          "no input moves "
              + Modes.describeStuck(staircase, slow.get(0), plant.states())
              + ", and it is not inside the radius "
              + Figures.of(radius),
          "Choose a radius above " + Figures.apart(slow.get(0).abs(), 1) + ".");
    }
  }

  private DesignException seenAndStuck(ZeroDynamics dynamics, Staircase quotient) {
    Complex mode = Modes.stuck(quotient).get(0);
    Matrix directions = Modes.directions(dynamics.pair().a().transpose(), mode);
    return new DesignException(
        DiagnosticCode.NO_OUTPUT_DEADBEAT,
        Subject.GOAL,
        "no input moves "
            + Modes.describe(mode, directions, plant.states())
            + ", and none can hide it from '"
            + output.name()
            + "'",
        "The output can only decay with it. Use 'goal lq', an output with fewer rows, or another"
            + " input.");
  }

  private DesignException inseparable() {
    return new DesignException(
        DiagnosticCode.ILL_CONDITIONED,
        Subject.GOAL,
        "the zeros of '"
            + output.name()
            + "' inside and outside the radius "
            + Figures.of(radius)
            + " are too near to tell apart",
        "Choose another radius.");
  }

  private List<Finding> closeRank(double smallestKept) {
    return smallestKept >= Ranks.CLOSE
        ? List.of()
        : List.of(
            Finding.of(
                DiagnosticCode.CLOSE_RANK,
                Subject.GOAL,
                "a rank decision was close: a coupling of "
                    + Figures.of(smallestKept, 2)
                    + " of the plant's norm was counted",
                "The zeros of '"
                    + output.name()
                    + "' hang on the last digits of the model. If that"
                    + " coupling is not physical, make it exactly zero."));
  }
}
