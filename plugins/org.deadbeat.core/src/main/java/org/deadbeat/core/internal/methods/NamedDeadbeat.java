package org.deadbeat.core.internal.methods;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.field.Reals;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/** Runs a published deadbeat method in doubles, and checks that its gain is minimum-time. */
public final class NamedDeadbeat {
  private static final int MOST_STATES = 200;
  private static final int MOST_POLYNOMIAL_STATES = 100;
  private static final int MOST_NEWTON_STATES = 40;
  private static final int MOST_PARAMETERS = 200;

  /** The largest relative change of the plant that may be needed to make the gain exact. */
  private static final double MOST_DEFECT = 1e-11;

  /** How far, relative to its norm, the loop matrix may lie from the robust optimum. */
  private static final double MOST_DISTANCE = 1e-8;

  private NamedDeadbeat() {}

  /** The gain, in the plant's units, for a pair that is controllable. */
  public static Matrix gain(Method method, Staircase staircase) {
    int most = method == Method.POLYNOMIAL ? MOST_POLYNOMIAL_STATES : MOST_STATES;
    Refusals.requireAtMost(most, staircase.order(), "states", method, Method.ORTHOGONAL);
    Refusals.requireAtMost(
        most, staircase.units().inputs().order(), "inputs", method, Method.ORTHOGONAL);
    Optional<Matrix> gain =
        DeadbeatMethods.gain(method, Reals.FIELD.form(staircase)).map(FieldMatrix::toMatrix);
    return checked(gain, staircase, method, Method.ORTHOGONAL);
  }

  /** Lam's gain for a controllable pair. The direct method's gain only judges the result. */
  public static Matrix newton(StateSpace pair, Staircase staircase) {
    Method method = Method.NEWTON;
    Refusals.requireAtMost(MOST_NEWTON_STATES, pair.order(), "states", method, Method.DIRECT);
    ReachabilityForm<Double> form = Reals.FIELD.form(staircase);
    Refusals.requireReachable(form, method, Method.DIRECT);
    List<Integer> indices = form.indices();
    int m = indices.size();
    int parameters = m * (pair.order() - m * indices.get(m - 1));
    Refusals.requireAtMost(
        MOST_PARAMETERS, parameters, "effective parameters", method, Method.DIRECT);
    Matrix gain = checked(LamNewton.gain(form), staircase, method, Method.DIRECT);
    Matrix best = pair.loop(MinimumTime.of(staircase, MinimumTime.Objective.LOOP).gain());
    double distance = pair.loop(gain).minus(best).norm() / (best.norm() + pair.a().norm());
    if (distance > MOST_DISTANCE) {
      throw Refusals.inaccurate(
          method,
          "its loop matrix stays a relative " + Figures.of(distance, 2) + " from the optimum",
          Method.DIRECT);
    }
    return gain;
  }

  private static Matrix checked(
      Optional<Matrix> found, Staircase staircase, Method method, Method other) {
    Matrix gain =
        found
            .filter(Matrix::isFinite)
            .orElseThrow(() -> Refusals.inaccurate(method, "it finds no gain", other));
    double defect = defect(staircase, gain);
    if (!(defect <= MOST_DEFECT)) {
      throw Refusals.inaccurate(
          method, "its gain misses minimum time by a relative " + Figures.of(defect, 2), other);
    }
    return staircase.restoreGain(gain);
  }

  /**
   * How far the loop is from moving every state one step nearer to zero, relative to its terms.
   * Each pass splits off the states that reach zero in one more step, whose number is known.
   */
  private static double defect(Staircase staircase, Matrix gain) {
    StateSpace rest = staircase.form();
    Matrix loop = rest.loop(gain);
    double scale = rest.a().norm() + rest.b().norm() * gain.norm();
    double worst = 0;
    for (int step = 0; step < staircase.steps(); step++) {
      int driven = count(staircase.ranks(), step);
      int later = rest.order() - driven - count(staircase.dyingRanks(), step);
      Matrix blind = Subspaces.of(rest.b()).withRank(driven).leftKernel().transpose();
      Subspaces split = Subspaces.of(blind.times(rest.a())).withRank(later);
      worst = Math.max(worst, loop.times(split.kernel()).norm());
      Matrix columns = split.rowSpace();
      Matrix rows = columns.transpose();
      loop = rows.times(loop).times(columns);
      rest = new StateSpace(rows.times(rest.a()).times(columns), rows.times(rest.b()));
    }
    return worst == 0 ? 0 : worst / scale;
  }

  private static int count(List<Integer> ranks, int step) {
    return step < ranks.size() ? ranks.get(step) : 0;
  }
}
