package org.deadbeat.core.internal.lq;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The structure-preserving doubling algorithm (Chu, Fan, Lin and Wang, 2004). Round k gives the
 * least cost over 2^k steps, in about 17 n^3 operations that are nearly all matrix products.
 *
 * <p>The horizon ends in a terminal cost X0. Writing X = X0 + H turns R into R + B'X0 B, so R
 * itself may be singular; and with X0 positive the limit is the stabilising solution even where the
 * cost does not see an unstable mode. A is never inverted.
 */
final class Doubling {
  private static final int MOST_ROUNDS = 64;

  /** The error left by a round is about the square of its change. */
  private static final double ENOUGH = 1e-7;

  private Doubling() {}

  /** A first estimate of X; empty on a breakdown. It need not be stabilising. */
  static Optional<Matrix> estimate(StateSpace pair, Cost cost, Matrix terminal, Progress progress) {
    int order = pair.order();
    Matrix a = pair.a();
    Matrix b = pair.b();
    Matrix weighted = a.transpose().times(terminal);
    Matrix cross = cost.n().plus(weighted.times(b));
    Matrix r = cost.r().plus(b.transpose().times(terminal).times(b));
    Optional<Matrix> divided = Lu.solve(r, cross.transpose().beside(b.transpose()));
    if (divided.isEmpty()) {
      return Optional.empty();
    }
    Matrix gain = divided.get().columnRange(0, order);
    Matrix g = Cost.symmetric(b.times(divided.get().columnRange(order, 2 * order)));
    Matrix h =
        Cost.symmetric(cost.q().plus(weighted.times(a)).minus(terminal).minus(cross.times(gain)));
    return iterate(pair.loop(gain), g, h, terminal, progress);
  }

  /** With W = I + G H: A becomes A W^-1 A, G gains A W^-1 G A', and H gains A'H W^-1 A. */
  private static Optional<Matrix> iterate(
      Matrix firstA, Matrix firstG, Matrix firstH, Matrix terminal, Progress progress) {
    int order = firstA.rows();
    Matrix identity = Matrix.identity(order);
    Matrix a = firstA;
    Matrix g = firstG;
    Matrix h = firstH;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      progress.report("solving the Riccati equation", round / (round + 4.0));
      Optional<Matrix> solved = Lu.solve(identity.plus(g.times(h)), a.beside(g));
      if (solved.isEmpty()) {
        return Optional.empty();
      }
      Matrix moved = solved.get().columnRange(0, order);
      Matrix transposed = a.transpose();
      Matrix step = Cost.symmetric(transposed.times(h.times(moved)));
      h = h.plus(step);
      Matrix x = terminal.plus(h);
      if (!x.isFinite()) {
        return Optional.empty();
      }
      // A slow mode may not show in X yet, but it does in what is left of the state.
      if (diagonalChange(step, x, terminal) <= ENOUGH && moved.norm() < 0.1) {
        return Optional.of(x);
      }
      g =
          g.plus(
              Cost.symmetric(
                  a.times(solved.get().columnRange(order, 2 * order)).times(transposed)));
      a = a.times(moved);
    }
    return Optional.of(terminal.plus(h));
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
