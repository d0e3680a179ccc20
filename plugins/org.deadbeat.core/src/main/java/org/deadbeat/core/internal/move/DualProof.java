package org.deadbeat.core.internal.move;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Bounds the share of a move that so many steps allow, from the plant's own numbers and any row w.
 * For commands within the limits,
 *
 * <pre>
 * w x[N] = sum of w A^(N-1-k) B u[k] &lt;= sum of the most that each term can be
 * </pre>
 *
 * The rows {@code w A^k} are computed in integers, with no rounding, so the bound owes nothing to
 * the way in which w was found.
 */
final class DualProof {
  /** Covers the rounding of each term to a double, and of their compensated sum. */
  private static final double SLACK = 1 + 1e-13;

  /** In products of machine words. */
  private static final double BUDGET = 2e10;

  private DualProof() {}

  /** Whole numbers times a power of two. */
  private static final class Dyadic {
    private final BigInteger[][] whole;
    private final int exponent;

    private Dyadic(BigInteger[][] whole, int exponent) {
      this.whole = whole;
      this.exponent = exponent;
    }

    static Dyadic of(Matrix matrix) {
      int exponent =
          Arrays.stream(matrix.toRowMajor())
              .filter(entry -> entry != 0)
              .mapToInt(Dyadic::lastBit)
              .min()
              .orElse(0);
      BigInteger[][] whole = new BigInteger[matrix.rows()][matrix.columns()];
      for (int i = 0; i < whole.length; i++) {
        for (int j = 0; j < matrix.columns(); j++) {
          int last = lastBit(matrix.get(i, j));
          long digits = (long) Math.scalb(matrix.get(i, j), -last);
          whole[i][j] = BigInteger.valueOf(digits).shiftLeft(last - exponent);
        }
      }
      return new Dyadic(whole, exponent);
    }

    private static int lastBit(double value) {
      return Math.getExponent(value) - 52;
    }

    /** This row times a matrix. */
    Dyadic times(Dyadic right) {
      BigInteger[] row = new BigInteger[right.whole[0].length];
      Arrays.fill(row, BigInteger.ZERO);
      for (int i = 0; i < right.whole.length; i++) {
        for (int j = 0; j < row.length; j++) {
          row[j] = row[j].add(whole[0][i].multiply(right.whole[i][j]));
        }
      }
      return new Dyadic(new BigInteger[][] {row}, exponent + right.exponent);
    }

    /** An entry of this row over the first of another, rounded. */
    double over(int column, Dyadic divisor) {
      BigInteger top = whole[0][column];
      BigInteger bottom = divisor.whole[0][0];
      int up = top.bitLength() - Long.SIZE;
      int down = bottom.bitLength() - Long.SIZE;
      return Math.scalb(
          top.shiftRight(up).doubleValue() / bottom.shiftRight(down).doubleValue(),
          up - down + exponent - divisor.exponent);
    }

    int bits() {
      return Arrays.stream(whole)
          .flatMap(Arrays::stream)
          .mapToInt(BigInteger::bitLength)
          .max()
          .orElse(0);
    }
  }

  /**
   * The bound, if this w gives one below 1 and the integers stay affordable.
   *
   * @param target a column: the state to be reached from zero
   * @param limits with no infinite bound
   */
  static OptionalDouble shareBound(
      StateSpace plant, MpMatrix w, Matrix target, CommandSet limits, int steps) {
    Dyadic a = Dyadic.of(plant.a());
    Dyadic b = Dyadic.of(plant.b());
    double words = 1 + a.bits() / 32.0;
    long entries = Arrays.stream(plant.a().toRowMajor()).filter(entry -> entry != 0).count();
    if (entries * words * words * steps * steps / 2 > BUDGET) {
      return OptionalDouble.empty();
    }
    Dyadic row = exactly(w);
    Dyadic wanted = row.times(Dyadic.of(target));
    if (wanted.whole[0][0].signum() == 0) {
      return OptionalDouble.empty();
    }
    int m = plant.inputs();
    double[] weights = new double[m * steps];
    for (int k = steps - 1; k >= 0; k--) {
      Cancellation.check();
      Dyadic effect = row.times(b);
      for (int i = 0; i < m; i++) {
        weights[m * k + i] = effect.over(i, wanted);
      }
      row = row.times(a);
    }
    double bound = SLACK * limits.support(weights);
    return bound < 1 ? OptionalDouble.of(bound) : OptionalDouble.empty();
  }

  /** A row with all its digits, as a sum of rows of doubles. */
  private static Dyadic exactly(MpMatrix row) {
    List<double[]> parts = new ArrayList<>();
    MpMatrix rest = row;
    for (int bits = 0; bits < row.precision().bits(); bits += 53) {
      Matrix part = rest.toMatrix();
      parts.add(part.toRowMajor());
      rest = rest.minus(row.precision().of(part));
    }
    return Dyadic.of(Matrix.generate(1, parts.size(), (i, j) -> 1))
        .times(Dyadic.of(Matrix.of(parts.toArray(double[][]::new))));
  }
}
