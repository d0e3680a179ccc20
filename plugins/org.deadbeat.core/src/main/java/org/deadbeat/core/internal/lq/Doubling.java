package org.deadbeat.core.internal.lq;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.system.StateSpace;
import org.jspecify.annotations.Nullable;

/**
 * The structure-preserving doubling algorithm (Chu, Fan, Lin and Wang, 2004). Round k gives the
 * least cost over 2^k steps, in about 7 n^3 multiply-adds that are nearly all matrix products, and
 * in half of that while G, which starts as B R^-1 B', has low rank.
 *
 * <p>The horizon ends in a terminal cost X0. Writing X = X0 + H turns R into R + B'X0 B, so R
 * itself may be singular; and with X0 positive the limit is the stabilising solution even where the
 * cost does not see an unstable mode. A is never inverted.
 */
final class Doubling {
  private static final int MOST_ROUNDS = 64;

  /** The error left by a round is about the square of its change. */
  private static final double ENOUGH = 1e-7;

  private final Matrix terminal;
  private Matrix a;
  private Matrix h;

  /**
   * {@code G = inputs * weight^-1 * inputs'}: the inputs of 2^k steps side by side, until they are
   * many.
   */
  private Matrix inputs;

  private Matrix weight;
  private @Nullable Matrix g;
  private boolean done;

  private Doubling(StateSpace pair, Matrix weight, Matrix h, Matrix terminal) {
    this.terminal = terminal;
    this.a = pair.a();
    this.h = h;
    this.inputs = pair.b();
    this.weight = weight;
  }

  /** A first estimate of X; empty on a breakdown. It need not be stabilising. */
  static Optional<Matrix> estimate(StateSpace pair, Cost cost, Matrix terminal, Progress progress) {
    Matrix weighted = terminal.times(pair.a()).transpose();
    Matrix cross = cost.n().plus(weighted.times(pair.b()));
    Matrix r = cost.r().plus(terminal.times(pair.b()).transpose().times(pair.b()));
    return Lu.solve(r, cross.transpose())
        .flatMap(
            gain -> {
              Matrix h =
                  cost.q().plus(weighted.times(pair.a())).minus(terminal).minus(cross.times(gain));
              return new Doubling(
                      new StateSpace(pair.loop(gain), pair.b()), r, Cost.symmetric(h), terminal)
                  .iterate(progress);
            });
  }

  /** With W = I + G H: A becomes A W^-1 A, G gains A W^-1 G A', and H gains A'H W^-1 A. */
  private Optional<Matrix> iterate(Progress progress) {
    for (int round = 0; round < MOST_ROUNDS && !done; round++) {
      progress.report("solving the Riccati equation", round / (round + 4.0));
      boolean lowRank = g == null && 2 * inputs.columns() <= a.rows();
      boolean solved = lowRank ? factoredRound() : fullRound();
      if (!solved || !h.isFinite()) {
        return Optional.empty();
      }
    }
    return Optional.of(terminal.plus(h));
  }

  /** With U the inputs and S = weight + U'H U, W^-1 is I - U S^-1 U'H, and W^-1 G is U S^-1 U'. */
  private boolean factoredRound() {
    Matrix weighted = inputs.transpose().times(h);
    Matrix s = weight.plus(Product.symmetric(weighted, inputs));
    Optional<Matrix> gain = Lu.solve(s, weighted.times(a));
    if (gain.isPresent()) {
      Matrix moved = a.minus(inputs.times(gain.get()));
      Matrix zeros = Matrix.zeros(s.rows(), s.rows());
      weight = weight.beside(zeros).above(zeros.beside(s));
      inputs = inputs.beside(a.times(inputs));
      addCost(moved);
      a = a.times(moved);
    }
    return gain.isPresent();
  }

  private boolean fullRound() {
    int order = a.rows();
    Matrix before =
        g != null
            ? g
            : Lu.solve(weight, inputs.transpose())
                .map(divided -> Product.symmetric(inputs, divided))
                .orElse(null);
    if (before == null) {
      return false;
    }
    Optional<Matrix> solved =
        Lu.solve(Matrix.identity(order).plus(before.times(h)), a.beside(before));
    if (solved.isPresent()) {
      Matrix moved = solved.get().columnRange(0, order);
      addCost(moved);
      if (!done) {
        g =
            before.plus(
                Product.symmetric(
                    a.times(solved.get().columnRange(order, 2 * order)), a.transpose()));
        a = a.times(moved);
      }
    }
    return solved.isPresent();
  }

  private void addCost(Matrix moved) {
    Matrix step = Product.symmetric(a.transpose(), h.times(moved));
    h = h.plus(step);
    // A slow mode may not show in X yet, but it does in what is left of the state.
    done = diagonalChange(step, terminal.plus(h), terminal) <= ENOUGH && moved.norm() < 0.1;
  }

  /** The largest relative change of a diagonal entry, which no units affect. */
  private static double diagonalChange(Matrix step, Matrix x, Matrix terminal) {
    double largest = 0;
    for (int i = 0; i < x.rows(); i++) {
      double size = Math.abs(x.get(i, i)) + 1e-12 * Math.abs(terminal.get(i, i));
      largest = step.get(i, i) == 0 ? largest : Math.max(largest, Math.abs(step.get(i, i)) / size);
    }
    return largest;
  }
}
