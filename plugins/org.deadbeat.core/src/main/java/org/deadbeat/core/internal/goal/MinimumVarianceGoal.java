package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.linalg.Circle;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.lq.LeastVariance;
import org.deadbeat.core.internal.lq.Riccati;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/** {@code goal minimum variance}. */
final class MinimumVarianceGoal implements GoalSolver, ExactSolver {
  private static final double FAR_SMALLER = 30;

  private final Goal.MinimumVariance goal;

  MinimumVarianceGoal(Goal.MinimumVariance goal) {
    this.goal = goal;
  }

  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    return Stabilizable.orBlamingThePlant(plant, () -> feedback(plant, progress));
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.of(this);
  }

  @Override
  public boolean hasSteps() {
    return false;
  }

  @Override
  public Method defaultMethod(Arithmetic arithmetic) {
    return Method.DIRECT;
  }

  @Override
  public void check(Method method, Arithmetic arithmetic) {
    ExactGoals.requireNorms(goal, arithmetic);
  }

  @Override
  public <T> StateFeedback solveExactly(Task<T> task, Progress progress) {
    // The floating design checks the weight and the stability of the loop, and words its doubts.
    StateFeedback floating = feedback(task.plant(), progress);
    return StateFeedback.of(exactGain(task.plant(), task.a(), task.b()).toMatrix())
        .withIndices(task.form().indices())
        .withFindings(floating.findings());
  }

  private StateFeedback feedback(Plant plant, Progress progress) {
    StateSpace pair = Plants.pair(plant);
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
   * Behind a shortest delay of d whole samples a command first shows in the plant's own states at
   * step k + d + 1. A weight on those alone is taken at that step; any other is left as it is.
   */
  private static Matrix ahead(Plant plant, Matrix q) {
    Matrix moved = q;
    if (q.rowRange(plant.ownOrder(), plant.order()).maxAbs() == 0) {
      for (int step = 0; step < Collections.min(plant.delays()).intValue(); step++) {
        moved = plant.a().transpose().times(moved.times(plant.a()));
      }
    }
    return Cost.symmetric(moved);
  }

  /** (B'QB)^-1 B'QA, with Q taken where {@link #ahead} takes it. */
  private <T> FieldMatrix<T> exactGain(Plant plant, FieldMatrix<T> a, FieldMatrix<T> b) {
    int n = plant.order();
    FieldMatrix<T> given = a.field().from(goal.weighting().q()).embed(n, n, 0, 0);
    FieldMatrix<T> q = given.plus(given.transpose());
    if (q.rowRange(plant.ownOrder(), n).isZero()) {
      for (int step = 0; step < Collections.min(plant.delays()).intValue(); step++) {
        q = a.transpose().times(q).times(a);
      }
    }
    FieldMatrix<T> weighted = b.transpose().times(q);
    if (!weighted.times(b).isInvertible()) {
      throw ExactGoals.unsupported(
          Subject.ARITHMETIC,
          "'"
              + goal.weighting().name()
              + "' does not fix every input, so there is no one exact gain",
          "Leave out 'exact', or weigh the states that the other inputs move.");
    }
    return weighted.times(b).inverse().times(weighted).times(a);
  }

  /** Spends the inputs that the cost leaves free on making the loop stable. */
  private static Optional<Matrix> stabilized(
      StateSpace pair, LeastVariance least, Balancing units, Progress progress) {
    Optional<Matrix> first = stabilizedIn(pair, least, units, progress);
    Balancing mild = Balancing.mild(pair);
    if (first.isPresent() && !units.isFarFrom(mild)) {
      return first;
    }
    // Units that suit ranks weigh the far end of a chain of weak couplings absurdly.
    double enough = first.map(gain -> gain.norm() / FAR_SMALLER).orElse(Double.POSITIVE_INFINITY);
    return stabilizedIn(pair, least, mild, progress)
        .filter(gain -> gain.norm() < enough)
        .or(() -> first);
  }

  private static Optional<Matrix> stabilizedIn(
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
    Matrix loop = units.states().similar(Plants.pair(plant).loop(least.gain()));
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
