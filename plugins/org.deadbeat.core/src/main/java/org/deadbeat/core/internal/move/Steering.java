package org.deadbeat.core.internal.move;

import java.util.Arrays;
import org.apache.commons.numbers.core.Norm;
import org.apache.commons.numbers.core.Sum;

/** The question whether some commands u within a set have {@code V u = b}. */
final class Steering {
  /** A move that the limits miss by less than this part is theirs but for rounding. */
  static final double ROUNDING = 1e-12;

  /** In a proof, an input with no limit may be this many times the least that it would need. */
  private static final double UNLIMITED = 1e6;

  private final double[][] rows;
  private final double[] target;
  private final CommandSet limits;
  private final CommandSet bounded;
  private final int size;

  /**
   * Poses the question.
   *
   * @param rows V, which are orthonormal
   * @param size the length of u
   */
  Steering(double[][] rows, double[] target, CommandSet limits, int size) {
    this.rows = rows;
    this.target = target;
    this.limits = limits;
    this.size = size;
    double[] effects = new double[limits.inputs()];
    for (double[] row : rows) {
      for (int k = 0; k < size; k++) {
        effects[k % effects.length] = Math.max(effects[k % effects.length], Math.abs(row[k]));
      }
    }
    bounded =
        limits.bounded(
            Arrays.stream(effects)
                .map(effect -> effect > 0 ? UNLIMITED * norm(target) / effect : 0)
                .toArray());
  }

  static double dot(double[] first, double[] second) {
    return Sum.ofProducts(first, second).getAsDouble();
  }

  static double norm(double[] vector) {
    return vector.length == 0 ? 0 : Norm.EUCLIDEAN.of(vector);
  }

  double[][] rows() {
    return rows;
  }

  double[] target() {
    return target;
  }

  CommandSet limits() {
    return limits;
  }

  /** The limits, with a large bound where there is none. */
  CommandSet bounded() {
    return bounded;
  }

  int size() {
    return size;
  }

  /** V'y. */
  double[] weights(double[] multipliers) {
    double[] weights = new double[size];
    for (int i = 0; i < rows.length; i++) {
      for (int k = 0; k < size; k++) {
        weights[k] += multipliers[i] * rows[i][k];
      }
    }
    return weights;
  }

  /** b - V u. */
  double[] residual(double[] commands) {
    double[] residual = new double[rows.length];
    Arrays.setAll(residual, i -> target[i] - dot(rows[i], commands));
    return residual;
  }

  /** By weak duality, any y bounds the share of b that the commands can reach. */
  double shareBound(double[] multipliers) {
    double wanted = dot(multipliers, target);
    return wanted > 0 ? bounded.support(weights(multipliers)) / wanted : Double.POSITIVE_INFINITY;
  }

  boolean isRefutedBy(double[] multipliers) {
    return shareBound(multipliers) < 1 - ROUNDING;
  }
}
