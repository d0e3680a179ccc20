package org.deadbeat.core.internal.move;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Move;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.horizon.BackwardSweep;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ReferenceFilter;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/** Plans the move of each tracked row, and makes of them a filter for a law. */
public final class MovePlanner {
  /** A filter, and what there is to say of it. */
  public record Plan(ReferenceFilter filter, List<Detail> details, List<Finding> findings) {}

  /** The table holds the filter as a square matrix. */
  private static final int MOST_STATES = 3 * Move.MAX_STEPS;

  /** In multiply-adds of doubles. */
  private static final double BUDGET = 1e11;

  /** What is left of a response that has ended, as a part of its peak. */
  private static final double ENDED = 0x1p-70;

  private final Problem problem;
  private final Move move;
  private final StateSpace pair;
  private final Staircase staircase;
  private final StateSpaceLaw law;
  private final ClosedLaw loop;
  private final BackwardSweep sweep;
  private final MoveRefusals refusals;
  private final List<String> names;
  private final int mostSteps;
  private final List<List<Detail>> rows = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

  private MovePlanner(Problem problem, Output measured, StateSpaceLaw law) {
    this.problem = problem;
    this.law = law;
    Plant plant = problem.plant();
    move = problem.move().orElseThrow();
    names = problem.tracked().orElseThrow().rowNames(plant);
    pair = Plants.pair(plant);
    staircase = Plants.staircase(plant);
    loop = new ClosedLaw(pair, measured, law, load(problem));
    sweep = BackwardSweep.of(staircase, loop.precision());
    refusals = new MoveRefusals(plant, staircase.units());
    int most = Math.min(Move.MAX_STEPS, MOST_STATES / names.size());
    while (most > 1 && !loop.precision().affords(BackwardSweep.work(staircase, most), BUDGET)) {
      most--;
    }
    mostSteps = most;
  }

  /**
   * For a problem with a move, and a law whose loop is stable.
   *
   * @param measured over the whole state
   * @throws org.deadbeat.core.DesignException if the limits do not allow the move
   */
  public static Plan plan(Problem problem, Output measured, StateSpaceLaw law, Progress progress) {
    return new MovePlanner(problem, measured, law).plan(progress);
  }

  private Plan plan(Progress progress) {
    if (move.steps().orElse(0) > mostSteps) {
      throw refusals.tooLong(move.steps().getAsInt(), mostSteps);
    }
    List<Trajectory> plans = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      progress.report("planning the move", (double) row / names.size());
      plans.add(trajectory(row));
    }
    int steps = plans.stream().mapToInt(plan -> plan.commands().size()).max().orElseThrow();
    return new Plan(
        new ReferenceFilter(law.source(), taps(plans, steps), problem.precision()),
        List.of(
            new Detail.Count("moveSteps", "the steps of the move, from rest to rest", steps),
            new Detail.Table("moves", "the move of each reference alone", rows)),
        findings);
  }

  private Trajectory trajectory(int row) {
    double distance = move.distances().get(row);
    String name = names.get(row);
    MpMatrix rest = loop.rest(row, distance);
    int n = pair.order();
    Matrix target = rest.rowView(0, n).toMatrix();
    refusals.requireHeld(name, distance, loop.firstCommand(), rest.toMatrix());
    CommandSet limits = CommandSet.around(problem.plant(), loop.firstCommand());
    MoveSearch search = new MoveSearch(pair, staircase, sweep, limits, target);
    MoveSearch.Attempt attempt;
    OptionalDouble shortfall = OptionalDouble.empty();
    if (move.steps().isPresent()) {
      attempt = search.attempt(move.steps().getAsInt());
      if (attempt.commands().isEmpty()) {
        throw refusals.tooFew(name, distance, attempt.steps(), search.fastest(mostSteps).attempt());
      }
    } else {
      MoveSearch.Fastest fastest = search.fastest(mostSteps);
      attempt = fastest.attempt();
      shortfall = fastest.shortfall();
      if (attempt.commands().isEmpty()) {
        throw refusals.tooFar(name, distance, attempt);
      }
      if (shortfall.isEmpty()) {
        findings.add(MoveRefusals.unproved(name, attempt.steps()));
      }
    }
    List<Detail> cells =
        new ArrayList<>(
            List.of(
                new Detail.Text("reference", "reference", name),
                new Detail.Scalar("distance", "distance", distance),
                new Detail.Count("steps", "steps", attempt.steps())));
    if (move.steps().isEmpty()) {
      cells.add(
          new Detail.Scalar(
              "shareInOneFewer",
              "one step fewer is proved to reach at most this share",
              shortfall.orElse(Double.POSITIVE_INFINITY)));
    }
    rows.add(cells);
    return Trajectory.of(
        pair, staircase.units().states(), attempt.commands().orElseThrow(), rest.rowView(0, n));
  }

  /** An observer is never wrong on the plan; a polynomial controller goes on for its order. */
  private List<Matrix> taps(List<Trajectory> plans, int steps) {
    int tail = problem.observer() == Observer.POLYNOMIAL ? law.order() : 0;
    List<List<Matrix>> columns = new ArrayList<>();
    int length = steps;
    for (int row = 0; row < plans.size(); row++) {
      Trajectory plan = plans.get(row);
      List<Matrix> taps =
          loop.taps(row, move.distances().get(row), plan, plan.commands().size() + tail);
      double peak = taps.stream().mapToDouble(Matrix::maxAbs).max().orElseThrow();
      for (int k = length; k < taps.size(); k++) {
        length = taps.get(k).maxAbs() > ENDED * peak ? k + 1 : length;
      }
      columns.add(taps);
    }
    List<Matrix> taps = new ArrayList<>();
    for (int k = 0; k < length; k++) {
      int age = k;
      taps.add(
          Matrix.generate(
              columns.get(0).get(0).rows(),
              columns.size(),
              (i, j) -> age < columns.get(j).size() ? columns.get(j).get(age).get(i, 0) : 0));
    }
    return taps;
  }

  private static Matrix load(Problem problem) {
    Plant plant = problem.plant();
    Matrix load = Matrix.zeros(plant.ownOrder(), 1);
    for (Feedforward known : problem.feedforward()) {
      if (known instanceof Feedforward.Constant constant) {
        int place = plant.disturbances().indexOf(known.disturbance());
        load = load.plus(Exosystem.STEP.effect(plant, place).times(constant.value()));
      }
    }
    return load.above(Matrix.zeros(plant.order() - plant.ownOrder(), 1));
  }
}
