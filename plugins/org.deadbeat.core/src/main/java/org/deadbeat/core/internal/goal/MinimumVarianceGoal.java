package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.lq.LeastVariance;
import org.deadbeat.core.internal.lq.Riccati;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/** {@code goal minimum variance}. */
public final class MinimumVarianceGoal {
  private MinimumVarianceGoal() {}

  public static StateFeedback solve(Problem problem, Goal.MinimumVariance goal, Progress progress) {
    Plant plant = problem.plant();
    StateSpace pair = StateSpace.of(plant);
    Weighting weighting = goal.weighting();
    Matrix q = ahead(plant, Cost.of(plant, weighting).q());
    Staircase staircase = Stabilizable.staircase(plant);
    LeastVariance least =
        LeastVariance.of(pair, q)
            .orElseThrow(
                () ->
                    new DesignException(
                        DiagnosticCode.NO_LQ_SOLUTION,
                        Subject.GOAL,
                        "Q of '"
                            + weighting.name()
                            + "' is indefinite, and some input lowers x'Qx without end",
                        "Make Q positive semidefinite, or give the weighting as H."));
    Matrix gain = least.gain();
    List<Complex> lasting = new Circle(Spectrum.of(pair.loop(gain)), 1).notInside();
    if (!lasting.isEmpty()) {
      gain =
          stabilized(pair, least, staircase.units(), progress)
              .orElseThrow(() -> unstable(plant, least, staircase.units(), lasting.get(0)));
    }
    return StateFeedback.of(gain)
        .withIndices(staircase.indices())
        .withMargins(
            List.of(
                new Detail.Scalar(
                    "varianceResidual",
                    "what is left of B'Q(A - BK), relative to its terms",
                    least.residual())))
        .withFindings(LqGoal.asymmetry(weighting))
        .withFindings(remarks(plant, weighting, least, lasting.isEmpty()));
  }

  /**
   * Behind a delay of d whole samples a command first shows in the plant's own states at step k + d
   * + 1. A weight on those alone is taken at that step; any other is left as it is.
   */
  public static Matrix ahead(Plant plant, Matrix q) {
    Matrix moved = q;
    if (q.rowRange(plant.ownOrder(), plant.order()).maxAbs() == 0) {
      for (int step = 0; step < (int) plant.delay(); step++) {
        moved = plant.a().transpose().times(moved.times(plant.a()));
      }
    }
    return Cost.symmetric(moved);
  }

  /** Spends the inputs that the cost leaves free on making the loop stable. */
  private static Optional<Matrix> stabilized(
      StateSpace pair, LeastVariance least, Balancing units, Progress progress) {
    Matrix free = least.freeInputs();
    if (free.columns() == 0) {
      return Optional.empty();
    }
    StateSpace balanced = units.balance(new StateSpace(pair.loop(least.gain()), pair.b()));
    Matrix inputs = new Qr(units.inputs().inverse().rows(free)).span();
    StateSpace rest = new StateSpace(balanced.a(), balanced.b().times(inputs));
    Cost plain = Cost.of(Matrix.identity(pair.order()), Matrix.identity(free.columns()));
    Balancing same =
        new Balancing(
            Scaling.identity(rest.order()), Scaling.identity(rest.inputs()), units.level());
    return Riccati.solve(rest, plain, same, progress)
        .map(riccati -> units.restoreGain(inputs.times(riccati.gain())))
        .map(least.gain()::plus);
  }

  private static DesignException unstable(
      Plant plant, LeastVariance least, Balancing units, Complex pole) {
    Matrix loop = units.states().similar(StateSpace.of(plant).loop(least.gain()));
    return new DesignException(
        DiagnosticCode.UNSTABLE,
        Subject.GOAL,
        "looking one step ahead leaves "
            + Modes.describe(pole, Modes.directions(loop, pole), plant.states())
            + ", which does not decay",
        "Use 'goal lq' with the same weighting, which looks ahead for ever, or weigh those states"
            + " in Q.");
  }

  private static List<Finding> remarks(
      Plant plant, Weighting weighting, LeastVariance least, boolean unused) {
    List<Finding> findings = new ArrayList<>();
    String name = "'" + weighting.name() + "'";
    if (weighting.r().maxAbs() > 0 || weighting.n().maxAbs() > 0) {
      findings.add(
          Finding.of(
              DiagnosticCode.UNUSED_WEIGHT,
              Subject.GOAL,
              "minimum variance weighs only the state, so R and N of " + name + " have no effect",
              "Use 'goal lq' to weigh the input too."));
    }
    Matrix free = least.freeInputs();
    if (free.columns() > 0) {
      findings.add(
          Finding.of(
              DiagnosticCode.FREE_INPUT,
              Subject.GOAL,
              name
                  + " sees no effect of "
                  + Figures.count(free.columns(), "direction")
                  + " of the input, "
                  + Modes.mostly(free, plant.inputs()).replaceFirst("state", "input"),
              unused
                  ? "Many gains are equally good; this one leaves such inputs at zero."
                  : "Many gains are equally good; this one uses such inputs to make the loop stable."));
    }
    return findings;
  }
}
