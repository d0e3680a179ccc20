package org.deadbeat.core.internal.move;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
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
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.horizon.BackwardSweep;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.plant.Outputs;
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
  private final Rehearsal rehearsal;
  private final List<Finding> findings = new ArrayList<>();

  private MovePlanner(Problem problem, Output measured, StateSpaceLaw law) {
    this.problem = problem;
    this.law = law;
    Plant plant = problem.plant();
    move = problem.move().orElseThrow();
    names = problem.tracked().orElseThrow().rowNames(plant);
    pair = Plants.pair(plant);
    staircase = Plants.staircase(plant);
    Matrix load = load(problem);
    loop = new ClosedLaw(pair, measured, law, load);
    Output tracked = Outputs.widen(plant, problem.tracked().orElseThrow(), Finding.Subject.TRACK);
    rehearsal = new Rehearsal(plant, measured, tracked, loop.firstRest(), load);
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
   * @param code the law's, which the filter will be joined to
   * @throws org.deadbeat.core.DesignException if the limits do not allow the move
   */
  public static Plan plan(
      Problem problem, Output measured, StateSpaceLaw law, Realisation code, Progress progress) {
    return new MovePlanner(problem, measured, law).plan(code, progress);
  }

  private Plan plan(Realisation code, Progress progress) {
    if (move.steps().orElse(0) > mostSteps) {
      throw refusals.tooLong(move.steps().getAsInt(), mostSteps);
    }
    List<MoveSearch.Fastest> found = new ArrayList<>();
    List<Trajectory> plans = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      progress.report("planning the move", (double) row / names.size());
      found.add(find(row));
      plans.add(trajectory(row, found.get(row).attempt().commands().orElseThrow()));
    }
    List<List<Detail>> rows = new ArrayList<>();
    for (int row = 0; row < names.size(); row++) {
      rows.add(describe(row, found.get(row), keepReserve(row, plans, code)));
    }
    return new Plan(
        filter(plans),
        List.of(
            new Detail.Count("moveSteps", "the steps of the move, from rest to rest", steps(plans)),
            new Detail.Table("moves", "the move of each reference alone", rows)),
        findings);
  }

  private MoveSearch.Fastest find(int row) {
    double distance = move.distances().get(row);
    String name = names.get(row);
    refusals.requireHeld(name, distance, loop.firstCommand(), loop.rest(row, distance).toMatrix());
    MoveSearch search = search(row, 0);
    if (move.steps().isPresent()) {
      MoveSearch.Attempt attempt = search.attempt(move.steps().getAsInt());
      if (attempt.commands().isEmpty()) {
        throw refusals.tooFew(name, distance, attempt.steps(), search.fastest(mostSteps).attempt());
      }
      return new MoveSearch.Fastest(attempt, OptionalDouble.empty());
    }
    MoveSearch.Fastest fastest = search.fastest(mostSteps);
    if (fastest.attempt().commands().isEmpty()) {
      throw refusals.tooFar(name, distance, fastest.attempt());
    }
    if (fastest.shortfall().isEmpty()) {
      findings.add(MoveRefusals.unproved(name, fastest.attempt().steps()));
    }
    return fastest;
  }

  /** Rehearses a row's plan, puts one with a reserve in its place if need be, and returns that. */
  private double keepReserve(int row, List<Trajectory> plans, Realisation code) {
    int steps = plans.get(row).commands().size();
    Map<Double, Trajectory> tried = new HashMap<>(Map.of(0.0, plans.get(row)));
    DoubleFunction<Optional<Realisation>> codes =
        reserve -> {
          if (reserve > 0) {
            search(row, reserve)
                .attempt(steps)
                .commands()
                .ifPresent(commands -> tried.put(reserve, trajectory(row, commands)));
          }
          return Optional.ofNullable(tried.get(reserve))
              .map(
                  plan -> {
                    plans.set(row, plan);
                    return filter(plans).joinedTo(code);
                  });
        };
    double chosen =
        new Reserve(
                rehearsal,
                problem.precision(),
                names.get(row),
                row,
                move.distances().get(row),
                steps)
            .choose(codes, findings);
    plans.set(row, Objects.requireNonNull(tried.get(chosen)));
    return chosen;
  }

  private MoveSearch search(int row, double reserve) {
    CommandSet limits = CommandSet.around(problem.plant(), loop.firstCommand()).less(reserve);
    return new MoveSearch(pair, staircase, sweep, limits, target(row).toMatrix());
  }

  private Trajectory trajectory(int row, double[] commands) {
    return Trajectory.of(pair, staircase.units().states(), commands, target(row));
  }

  private MpMatrix target(int row) {
    return loop.rest(row, move.distances().get(row)).rowView(0, pair.order());
  }

  private List<Detail> describe(int row, MoveSearch.Fastest found, double reserve) {
    List<Detail> cells = new ArrayList<>();
    cells.add(new Detail.Text("reference", "reference", names.get(row)));
    cells.add(new Detail.Scalar("distance", "distance", move.distances().get(row)));
    cells.add(new Detail.Count("steps", "steps", found.attempt().steps()));
    if (move.steps().isEmpty()) {
      double share = found.shortfall().orElse(Double.POSITIVE_INFINITY);
      cells.add(
          new Detail.Scalar("shareInOneFewer", "one step fewer reaches at most this share", share));
    }
    cells.add(new Detail.Scalar("reserve", "share of the limits kept for rounding", reserve));
    return cells;
  }

  private static int steps(List<Trajectory> plans) {
    return plans.stream().mapToInt(plan -> plan.commands().size()).max().orElseThrow();
  }

  /** An observer is never wrong on the plan; a polynomial controller goes on for its order. */
  private ReferenceFilter filter(List<Trajectory> plans) {
    int tail = problem.observer() == Observer.POLYNOMIAL ? law.order() : 0;
    List<List<Matrix>> columns = new ArrayList<>();
    int length = steps(plans);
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
    return new ReferenceFilter(law.source(), taps, problem.precision());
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
