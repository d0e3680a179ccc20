package org.deadbeat.core.internal.system;

import org.deadbeat.core.Matrix;

/** The pair (A, B), with no names and no timing. */
public record StateSpace(Matrix a, Matrix b) {

  public int order() {
    return a.rows();
  }

  public int inputs() {
    return b.columns();
  }

  /** A - BK. */
  public Matrix loop(Matrix gain) {
    return a.minus(b.times(gain));
  }

  /** (A', C'), whose state feedback is the transposed gain of an observer for {@code y = Cx}. */
  public StateSpace dual(Matrix c) {
    return new StateSpace(a.transpose(), c.transpose());
  }

  /** The state that a state merely copies, or the input, counted after the states; or else -1. */
  public int copiedBy(int state) {
    int source = -1;
    for (int j = 0; j < order() + inputs(); j++) {
      double entry = j < order() ? a.get(state, j) : b.get(state, j - order());
      if (entry != 0) {
        if (entry != 1 || source >= 0) {
          return -1;
        }
        source = j;
      }
    }
    return source;
  }
}
