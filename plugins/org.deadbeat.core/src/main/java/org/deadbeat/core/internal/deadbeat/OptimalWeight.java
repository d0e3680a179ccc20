package org.deadbeat.core.internal.deadbeat;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The inverse problem. For a minimum-time gain and independent inputs, {@code H [B A] = [I K]} has
 * a solution. Then K zeroes H x[k+1], so with Q = H'H it is both the minimum-variance gain and, for
 * R = 0, the LQ gain (Sugimoto, Inoue and Masuda, 1993, section III).
 */
public final class OptimalWeight {
  private OptimalWeight() {}

  /** The {@code weight} of a state deadbeat gain; nothing where the inputs are dependent. */
  public static List<Detail> details(Staircase staircase, Matrix gain) {
    return factor(staircase, gain).map(OptimalWeight::ofFactor).orElse(List.of());
  }

  static List<Detail> ofFactor(Matrix h) {
    return details(Product.symmetric(h.transpose(), h));
  }

  /** H; empty where the inputs are dependent. */
  static Optional<Matrix> factor(Staircase staircase, Matrix gain) {
    Balancing units = staircase.units();
    int m = units.inputs().order();
    if (staircase.ranks().isEmpty() || staircase.ranks().get(0) < m || !gain.isFinite()) {
      return Optional.empty();
    }
    Matrix h = balancedFactor(staircase, units.balanceGain(gain));
    // Back in the plant's units the rows of H keep their balanced sizes, which changes no gain and
    // keeps B'QB as well conditioned as the inputs' units allow.
    Matrix factor = units.states().inverse().columns(h);
    int largest = Math.getExponent(units.inputs().rows(Matrix.identity(m)).maxAbs());
    return Optional.of(factor.times(Scaling.shift(1, largest - units.level())));
  }

  /** The {@code weight} as a result; nothing if it overflows. */
  public static List<Detail> details(Matrix weight) {
    return weight.isFinite()
        ? List.of(new Detail.Grid("weight", "the weight Q for which this gain is optimal", weight))
        : List.of();
  }

  /** A solution of the normalised equation, by least squares on independent rows of [B A]. */
  private static Matrix balancedFactor(Staircase staircase, Matrix balancedGain) {
    Precision precision = staircase.precision();
    int n = staircase.order();
    int m = balancedGain.rows();
    int rank = n - (staircase.dyingRanks().isEmpty() ? 0 : staircase.dyingRanks().get(0));
    MpMatrix pair = staircase.pair(precision);
    staircase.units().normalize(pair);
    List<Integer> pivots = IntStream.range(0, n).boxed().toList();
    MpMatrix rows = pair;
    if (rank < n) {
      pivots =
          Reflections.pivoted(pair.transpose(), End.TOP, (taken, length) -> taken < rank).pivots();
      rows = precision.zeros(rank, n + m);
      for (int k = 0; k < rank; k++) {
        rows.put(k, 0, pair.rowView(pivots.get(k), pivots.get(k) + 1));
      }
    }
    MpMatrix solution =
        Reflections.leastSquares(
            rows.transpose(), precision.of(Matrix.identity(m).above(balancedGain.transpose())));
    MpMatrix h = precision.zeros(m, n);
    for (int k = 0; k < rank; k++) {
      h.putTransposed(0, pivots.get(k), solution.rowView(k, k + 1));
    }
    return h.toMatrix();
  }
}
