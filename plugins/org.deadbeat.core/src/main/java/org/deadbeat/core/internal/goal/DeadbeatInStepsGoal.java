package org.deadbeat.core.internal.goal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.horizon.BackwardSweep;
import org.deadbeat.core.internal.horizon.Conditioning;
import org.deadbeat.core.internal.horizon.FiniteResponse;
import org.deadbeat.core.internal.horizon.LeastCost;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.text.Figures;

/** {@code goal deadbeat in N steps}. */
final class DeadbeatInStepsGoal implements GoalSolver {
  /** The steps times the inputs, which is about the controller's order. */
  private static final int MOST_COMMANDS = 1000;

  /** Multiply-adds of doubles for the design, and for a second try in more bits. */
  private static final double BUDGET = 1e11;

  private static final double RETRY_BUDGET = 1e9;

  /** How many counts of steps are offered for comparison, up to how many times this one. */
  private static final int ALTERNATIVES = 12;

  private static final int REACH = 3;

  private final Goal.DeadbeatInSteps goal;

  DeadbeatInStepsGoal(Goal.DeadbeatInSteps goal) {
    this.goal = goal;
  }

  @Override
  public StateFeedback solve(Plant plant, Method method, Progress progress) {
    Staircase staircase = StateDeadbeat.controllable(plant);
    if (goal.steps() < staircase.steps()) {
      throw new DesignException(
          DiagnosticCode.TOO_FEW_STEPS,
          Subject.GOAL,
          "no controller brings every state to rest in "
              + Figures.count(goal.steps(), "step")
              + ": the fewest are "
              + staircase.steps(),
          "Allow that many or more. Each step more asks less of the inputs.");
    }
    double work = BackwardSweep.work(staircase, goal.steps());
    if (goal.steps() > mostSteps(plant) || work > BUDGET) {
      int most = (int) Math.min(mostSteps(plant), BUDGET / BackwardSweep.work(staircase, 1));
      throw new DesignException(
          DiagnosticCode.LIMIT,
          Subject.GOAL,
          "the controller for this plant can plan " + Figures.count(most, "step") + " at most",
          "Ask for fewer, with a longer sample time if need be, or use 'goal lq'.");
    }
    boolean pairs = Precision.DOUBLE_DOUBLE.affords(work, BUDGET);
    return solve(plant, staircase, pairs ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE);
  }

  @Override
  public List<StateFeedback> alternatives(Plant plant) {
    Staircase staircase = StateDeadbeat.controllable(plant);
    int least = staircase.steps();
    int most = Math.min(mostSteps(plant), Math.max(REACH * goal.steps(), least + ALTERNATIVES));
    Precision precision = Precision.DOUBLE_DOUBLE;
    if (!precision.affords(BackwardSweep.work(staircase, most), BUDGET / ALTERNATIVES)) {
      return List.of();
    }
    FiniteResponse response = response(plant, staircase, precision);
    double ratio = (double) most / least;
    IntStream spread =
        IntStream.rangeClosed(0, ALTERNATIVES)
            .map(k -> (int) Math.round(least * StrictMath.pow(ratio, (double) k / ALTERNATIVES)));
    try {
      return IntStream.concat(spread, IntStream.of(goal.steps()))
          .distinct()
          .sorted()
          .mapToObj(response::feedback)
          .toList();
    } catch (LeastCost.Singular | ArithmeticException none) {
      return List.of();
    }
  }

  @Override
  public Optional<ExactSolver> exact() {
    return Optional.empty();
  }

  @Override
  public boolean hasSteps() {
    return true;
  }

  @Override
  public boolean hasMemory() {
    return true;
  }

  private StateFeedback solve(Plant plant, Staircase staircase, Precision precision) {
    StateFeedback feedback;
    try {
      feedback = response(plant, staircase, precision).feedback(goal.steps());
    } catch (LeastCost.Singular singular) {
      throw new DesignException(
          DiagnosticCode.NO_LQ_SOLUTION,
          Subject.GOAL,
          "'"
              + goal.weighting().orElseThrow().name()
              + "' does not fix the commands: some cost nothing",
          "Give every input a weight in R.");
    }
    Precision wider = precision.next();
    boolean retries = wider.affords(BackwardSweep.work(staircase, goal.steps()), RETRY_BUDGET);
    return Conditioning.of(Plants.pair(plant), feedback)
        .withIndices(staircase.indices())
        .withFindings(StateDeadbeat.closeRanks(staircase, Subject.GOAL))
        .withFindings(goal.weighting().map(LqGoal::asymmetry).orElse(List.of()))
        .withRetry(
            stable -> retries ? Optional.of(solve(plant, staircase, wider)) : Optional.empty());
  }

  private FiniteResponse response(Plant plant, Staircase staircase, Precision precision) {
    return new FiniteResponse(staircase, goal.weighting().map(w -> factor(plant, w)), precision);
  }

  private static Matrix factor(Plant plant, Weighting weighting) {
    return Cost.of(plant, weighting)
        .factor()
        .orElseThrow(
            () ->
                new DesignException(
                    DiagnosticCode.UNSUPPORTED,
                    Subject.GOAL,
                    "the cost of '" + weighting.name() + "' can be negative",
                    "Make [Q N; N' R] positive semidefinite. Only 'goal lq' takes other costs."));
  }

  private static int mostSteps(Plant plant) {
    return MOST_COMMANDS / plant.inputCount();
  }
}
