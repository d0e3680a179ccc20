package org.deadbeat.core.internal.margins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;

/**
 * Square roots of a stable loop's Gramians, and the balanced truncation that follows from them.
 *
 * <p>A loop of high gain has matrices far larger than its response, so that its eigenvalues mean
 * nothing in doubles. With R = [C; CA; ...] and Z = [B, AB, ...], the products RZ, RAZ, RB and CZ
 * are only as large as the response. They are formed in the loop's precision and then rounded. A
 * result is empty if a first-order estimate says that rounding on the way may have spoilt it.
 */
final class Gramians {
  /** How the powers of A are summed. */
  enum Summation {
    /** Smith's doubling: quick however slow the loop is, but a square cancels twice the digits. */
    SQUARING,
    /** A step at a time, for a loop that soon dies out. */
    STEPPING
  }

  /** The estimated error, relative to the response, that is let pass. */
  private static final double ACCURACY = 1e-6;

  /** A response without units that is smaller than this is held to an absolute error. */
  private static final double SMALL_RESPONSE = 1e-6;

  private static final int MOST_SQUARINGS = 70;
  private static final int MOST_STEPS_PER_STATE = 12;

  /** The rows of R or the columns of Z, as rows, and the samples that they sum. */
  private record Factor(MpMatrix rows, double horizon) {}

  private final Summation summation;
  private final Precision precision;
  private final int order;
  private final MpMatrix increment;
  private final List<MpMatrix> powers = new ArrayList<>();

  /** The largest that each entry has been in any power. */
  private Matrix envelope;

  /** For the matrix A, whose entries were summed from terms of these sizes. */
  Gramians(MpMatrix a, Matrix terms, Summation summation) {
    this.summation = summation;
    precision = a.precision();
    order = a.rows();
    increment = a.minus(precision.of(Matrix.identity(order)));
    powers.add(a);
    envelope = larger(terms, Matrix.identity(order));
  }

  /** The root of the summed squares of the impulse response C A^k B. */
  Optional<Double> energy(MpMatrix b, MpMatrix c) {
    Factor seen = factor(c, false).orElse(null);
    if (seen == null) {
      return Optional.empty();
    }
    double energy = seen.rows().times(b).toMatrix().norm();
    boolean sound = error(seen.rows(), b, seen.horizon()) <= ACCURACY * energy;
    return sound ? Optional.of(energy) : Optional.empty();
  }

  /** C (z - A)^-1 B, less the states whose Hankel singular value is below a part of the largest. */
  Optional<BalancedModel> truncate(MpMatrix b, MpMatrix c, double part) {
    Factor seen = factor(c, false).orElse(null);
    Factor reached = seen == null ? null : factor(b.transpose(), true).orElse(null);
    if (seen == null || reached == null) {
      return Optional.empty();
    }
    MpMatrix r = seen.rows();
    MpMatrix z = reached.rows().transpose();
    Matrix hankel = r.times(z).toMatrix();
    double horizon = Math.max(seen.horizon(), reached.horizon());
    if (!hankel.isFinite()
        || !(error(r, z, horizon) <= ACCURACY * Math.max(hankel.norm(), SMALL_RESPONSE))) {
      return Optional.empty();
    }
    Subspaces svd = Subspaces.of(hankel, part * hankel.norm());
    double[] weights = new double[svd.rank()];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = 1 / Math.sqrt(svd.singularValue(i));
    }
    Matrix left = svd.range().times(Matrix.diagonal(weights)).transpose();
    Matrix right = svd.rowSpace().times(Matrix.diagonal(weights));
    return Optional.of(
        new BalancedModel(
            left.times(r.times(increment).times(z).toMatrix()).times(right),
            left.times(r.times(b).toMatrix()),
            c.times(z).toMatrix().times(right),
            svd.singularValue(0)));
  }

  private double error(MpMatrix left, MpMatrix right, double horizon) {
    Matrix sizes = left.toMatrix().abs().times(envelope);
    if (summation == Summation.SQUARING) {
      sizes = sizes.times(envelope);
    }
    return precision.unit() * horizon * sizes.times(right.toMatrix().abs()).norm();
  }

  private Optional<Factor> factor(MpMatrix first, boolean transposed) {
    return summation == Summation.SQUARING
        ? squared(first, transposed)
        : stepped(first, transposed);
  }

  private Optional<Factor> squared(MpMatrix first, boolean transposed) {
    MpMatrix rows = first;
    for (int k = 0; k < MOST_SQUARINGS; k++) {
      MpMatrix later = advance(rows, power(k), transposed);
      double[] sizes = columnSizes(later);
      if (!Matrix.row(sizes).isFinite()) {
        break;
      }
      if (isNegligible(sizes, columnSizes(rows))) {
        return Optional.of(new Factor(rows, Math.scalb(1.0, k)));
      }
      rows = compressed(rows.above(later));
    }
    return Optional.empty();
  }

  private Optional<Factor> stepped(MpMatrix first, boolean transposed) {
    List<MpMatrix> blocks = new ArrayList<>(List.of(first));
    double[] largest = columnSizes(first);
    int height = first.rows();
    while (blocks.size() <= MOST_STEPS_PER_STATE * (1 + order / height)) {
      MpMatrix next = advance(blocks.get(blocks.size() - 1), power(0), transposed);
      double[] sizes = columnSizes(next);
      if (isNegligible(sizes, largest)) {
        MpMatrix rows = precision.zeros(height * blocks.size(), order);
        for (int k = 0; k < blocks.size(); k++) {
          rows.put(k * height, 0, blocks.get(k));
        }
        return Optional.of(new Factor(compressed(rows), blocks.size()));
      }
      for (int j = 0; j < order; j++) {
        largest[j] = Math.max(largest[j], sizes[j]);
      }
      blocks.add(next);
    }
    return Optional.empty();
  }

  private static MpMatrix advance(MpMatrix rows, MpMatrix power, boolean transposed) {
    return transposed ? power.times(rows.transpose()).transpose() : rows.times(power);
  }

  /** A^(2^k). */
  private MpMatrix power(int k) {
    while (powers.size() <= k) {
      MpMatrix last = powers.get(powers.size() - 1);
      MpMatrix square = last.times(last);
      powers.add(square);
      envelope = larger(envelope, square.toMatrix().abs());
    }
    return powers.get(k);
  }

  /** Fewer rows with the same Gram matrix. Each column is judged in its own units. */
  private MpMatrix compressed(MpMatrix rows) {
    if (rows.rows() <= Math.min(order, 16)) {
      return rows;
    }
    double[] sizes = columnSizes(rows);
    double least = Ranks.tolerance(order) * precision.unit() / Ranks.EPSILON;
    Reflections q =
        Reflections.pivoted(
            rows.scaled((i, j) -> sizes[j] == 0 ? 0 : -Math.getExponent(sizes[j])),
            Reflections.End.TOP,
            (taken, length) -> taken == 0 || length > least);
    return q.transposedTimes(rows).block(0, q.rank(), 0, order);
  }

  private boolean isNegligible(double[] sizes, double[] beside) {
    for (int j = 0; j < order; j++) {
      if (!(sizes[j] <= Ranks.tolerance(order) * beside[j] && Double.isFinite(sizes[j]))) {
        return false;
      }
    }
    return true;
  }

  private static double[] columnSizes(MpMatrix rows) {
    double[] sizes = new double[rows.columns()];
    for (double[] row : rows.leading()) {
      for (int j = 0; j < sizes.length; j++) {
        sizes[j] = Math.max(sizes[j], Math.abs(row[j]));
      }
    }
    return sizes;
  }

  private static Matrix larger(Matrix first, Matrix second) {
    return Matrix.generate(
        first.rows(), first.columns(), (i, j) -> Math.max(first.get(i, j), second.get(i, j)));
  }
}
