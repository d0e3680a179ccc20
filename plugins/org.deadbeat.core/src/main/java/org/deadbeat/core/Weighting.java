package org.deadbeat.core;

/**
 * The cost {@code x'Qx + u'Ru + 2x'Nu} of one step. The state is the plant's own, or that with its
 * delay states; weights for the own states alone leave the delay states unweighted.
 *
 * @param name what messages call it
 * @param q the weight on states
 * @param r the weight on inputs, which may be singular
 * @param n the cross weight, a row a state
 */
public record Weighting(String name, Matrix q, Matrix r, Matrix n) {
  /** The cost {@code x'Qx + u'Ru}. */
  public static Weighting of(String name, Matrix q, Matrix r) {
    return new Weighting(name, q, r, Matrix.zeros(q.rows(), r.rows()));
  }

  /** The cost {@code |Hx + Ju|^2}. */
  public static Weighting ofFactors(String name, Matrix h, Matrix j) {
    Matrix transposed = h.transpose();
    return new Weighting(name, transposed.times(h), j.transpose().times(j), transposed.times(j));
  }
}
