package org.deadbeat.core.internal.poles;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.deadbeat.core.Matrix;

/** Limited-memory BFGS with backtracking (Nocedal and Wright, algorithm 7.5). Points are rows. */
final class Lbfgs {
  private static final int MEMORY = 12;
  private static final int MOST_HALVINGS = 25;

  /** A point, with the function's value and gradient there; the value may be infinite. */
  record Sample(Matrix point, double value, Matrix gradient) {}

  private record Step(Matrix move, Matrix change, double curvature, double valueBefore) {}

  private Lbfgs() {}

  /** Ends after so many steps, or when a dozen together gain less than is worthwhile. */
  static Sample minimise(
      Function<Matrix, Sample> function,
      Matrix start,
      int mostSteps,
      double worthwhile,
      DoubleConsumer done) {
    Sample here = function.apply(start);
    Deque<Step> history = new ArrayDeque<>();
    for (int count = 0; count < mostSteps && Double.isFinite(here.value()); count++) {
      done.accept((double) count / mostSteps);
      Matrix direction = descent(here, history);
      double slope = dot(direction, here.gradient());
      Sample next = null;
      double length = 1;
      for (int i = 0; next == null && slope < 0 && i < MOST_HALVINGS; i++, length /= 2) {
        Sample trial = function.apply(here.point().plus(direction.times(length)));
        next = trial.value() <= here.value() + 1e-4 * length * slope ? trial : null;
      }
      if (next == null) {
        break;
      }
      Matrix move = next.point().minus(here.point());
      Matrix change = next.gradient().minus(here.gradient());
      if (dot(move, change) > 0) {
        history.addFirst(new Step(move, change, dot(move, change), here.value()));
      } else {
        history.clear();
      }
      here = next;
      if (history.size() > MEMORY
          && history.removeLast().valueBefore() - here.value() < worthwhile) {
        break;
      }
    }
    return here;
  }

  private static Matrix descent(Sample here, Deque<Step> history) {
    Matrix direction = here.gradient().negate();
    if (history.isEmpty()) {
      return direction.times(0.1 * here.point().norm() / direction.norm());
    }
    Step[] steps = history.toArray(Step[]::new);
    double[] shares = new double[steps.length];
    for (int i = 0; i < steps.length; i++) {
      shares[i] = dot(steps[i].move(), direction) / steps[i].curvature();
      direction = direction.minus(steps[i].change().times(shares[i]));
    }
    direction = direction.times(steps[0].curvature() / dot(steps[0].change(), steps[0].change()));
    for (int i = steps.length - 1; i >= 0; i--) {
      double share = dot(steps[i].change(), direction) / steps[i].curvature();
      direction = direction.plus(steps[i].move().times(shares[i] - share));
    }
    return direction;
  }

  private static double dot(Matrix left, Matrix right) {
    double sum = 0;
    for (int j = 0; j < left.columns(); j++) {
      sum += left.get(0, j) * right.get(0, j);
    }
    return sum;
  }
}
