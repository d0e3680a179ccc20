package org.deadbeat.core.internal.goal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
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
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Semidefinite;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.lq.LqObstacles;
import org.deadbeat.core.internal.lq.Riccati;
import org.deadbeat.core.internal.methods.SpectralLq;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.plant.Predictor;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/** {@code goal lq}. */
final class LqGoal implements GoalSolver {
  private final Goal.Lq goal;

  LqGoal(Goal.Lq goal) {
    this.goal = goal;
  }

  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    Cost cost = Cost.of(plant, goal.weighting());
    // A cost of the commands that wait, or across to the present one, is no cost of the prediction.
    boolean predictable =
        method == Method.RICCATI
            && cost.n().maxAbs() == 0
            && goal.weighting().q().rows() == plant.ownOrder();
    Optional<Predictor> predictor = predictable ? Predictor.of(plant) : Optional.empty();
    Plant solved = predictor.map(Predictor::shortened).orElse(plant);
    return Stabilizable.orBlamingThePlant(
        solved, () -> feedback(solved, method, predictor, progress));
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.empty();
  }

  @Override
  public boolean hasSteps() {
    return false;
  }

  private StateFeedback feedback(
      Plant plant, Method method, Optional<Predictor> predictor, Progress progress) {
    StateSpace pair = Plants.pair(plant);
    Cost cost = Cost.of(plant, goal.weighting());
    Staircase staircase = Stabilizable.staircase(plant);
    LqObstacles obstacles = new LqObstacles(plant, goal.weighting().name());
    Optional<Matrix> factor = cost.factor();
    factor.ifPresent(obstacles::requireNone);
    Riccati riccati =
        Riccati.solve(pair, cost, staircase.units(), progress)
            .orElseThrow(() -> obstacles.explain(cost, staircase.units(), factor.isPresent()));
    if (factor.map(Matrix::rows).orElse(0) < pair.order() + pair.inputs()) {
      obstacles.requireWeighedPoles(cost, riccati.gain(), staircase.units());
    }
    List<Finding> findings = new ArrayList<>(asymmetry(goal.weighting()));
    if (factor.isEmpty() && !isMinimum(pair, cost, riccati)) {
      findings.add(
          Finding.of(
              DiagnosticCode.INDEFINITE_COST,
              Subject.GOAL,
              "'"
                  + goal.weighting().name()
                  + "' rewards some input, so the cost has no least value",
              "The gain is that of the stabilising solution, where the cost is stationary. For a"
                  + " minimum, make [Q N; N' R] positive semidefinite."));
    }
    Matrix gain =
        method == Method.SPECTRAL
            ? SpectralLq.gain(staircase, cost, riccati.gain())
            : riccati.gain();
    Matrix solution = riccati.solution();
    if (predictor.isPresent()) {
      Matrix map = predictor.get().map(Precision.DOUBLE_DOUBLE).toMatrix();
      gain = gain.times(map);
      solution =
          Cost.symmetric(
              map.transpose()
                  .times(solution.times(map))
                  .plus(predictor.get().unavoidable(cost.q())));
    }
    return StateFeedback.of(gain)
        .withIndices(predictor.map(each -> each.indices(staircase)).orElse(staircase.indices()))
        .withDetails(
            List.of(
                new Detail.Grid(
                    "riccati", "the Riccati solution X; the least cost from x is x'Xx", solution)))
        .withMargins(
            List.of(
                new Detail.Scalar(
                    "riccatiResidual",
                    "the residual of the Riccati equation, relative to X",
                    riccati.relativeResidual(cost))))
        .withFindings(findings);
  }

  /** A warning if Q or R is further from symmetric than rounded digits explain. */
  static List<Finding> asymmetry(Weighting weighting) {
    List<Finding> findings = new ArrayList<>();
    for (String name : List.of("Q", "R")) {
      Matrix m = name.equals("Q") ? weighting.q() : weighting.r();
      if (m.minus(m.transpose()).maxAbs() > Math.sqrt(Ranks.EPSILON) * m.maxAbs()) {
        findings.add(
            Finding.of(
                DiagnosticCode.ASYMMETRIC_WEIGHT,
                Subject.GOAL,
                name
                    + " of '"
                    + weighting.name()
                    + "' is not symmetric; the cost sees only ("
                    + name
                    + " + "
                    + name
                    + "')/2",
                "Check it for a slip in typing."));
      }
    }
    return findings;
  }

  private static boolean isMinimum(StateSpace pair, Cost cost, Riccati riccati) {
    Matrix curvature =
        cost.r().plus(pair.b().transpose().times(riccati.solution()).times(pair.b()));
    return Semidefinite.factor(Cost.symmetric(curvature)).isPresent();
  }
}
