package org.deadbeat.core.internal.poles;

import java.util.List;
import java.util.Random;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.poles.JordanStructure.Pole;

/**
 * The Jordan chains of a matrix at one pole, where their lengths are known, so that no rank is
 * decided. With S the matrix less the pole's real part, a chain runs through N = S for a real pole.
 * For a pair, with w its imaginary part, it runs through {@code N = S^2 / w + w}, and each link v
 * has the partner {@code S v / w}.
 */
final class JordanChains {
  private final Pole pole;
  private final Matrix shifted;
  private final Matrix step;

  /** Orthonormal columns, of which the first span the kernel of N, then that of N^2, and so on. */
  private Matrix kernels;

  private double smallestKept = 1;
  private double largestDropped;

  JordanChains(Matrix square, Pole pole) {
    this.pole = pole;
    Matrix identity = Matrix.identity(square.rows());
    shifted = square.minus(identity.times(pole.value().real()));
    double w = pole.value().imag();
    step =
        pole.width() == 1 ? shifted : shifted.times(shifted).times(1 / w).plus(identity.times(w));
    double size = Math.max(Double.MIN_NORMAL, step.norm() + pole.value().abs());
    kernels = Matrix.zeros(square.rows(), 0);
    Matrix others = identity;
    for (int level = 0; level < pole.chain(0); level++) {
      int rank = others.columns() - pole.width() * pole.longerThan(level);
      Subspaces parts = Subspaces.of(others.transpose().times(step).times(others)).withRank(rank);
      smallestKept =
          rank == 0 ? smallestKept : Math.min(smallestKept, parts.singularValue(rank - 1) / size);
      largestDropped = Math.max(largestDropped, parts.singularValue(rank) / size);
      kernels = kernels.beside(others.times(parts.kernel()));
      others = others.times(parts.rowSpace());
    }
  }

  /** The matrix that has just these chains, in the basis of {@link #random}. */
  static Matrix model(Pole pole) {
    int width = pole.width();
    double[][] model = Matrix.identity(pole.degree()).times(pole.value().real()).toArray();
    int at = 0;
    for (int length : pole.chains()) {
      for (int link = 0; link < length; link++, at += width) {
        if (width == 2) {
          model[at + 1][at] = pole.value().imag();
          model[at][at + 1] = -pole.value().imag();
        }
        if (link + 1 < length) {
          model[at + width][at + width - 1] = 1;
        }
      }
    }
    return Matrix.of(model);
  }

  /**
   * The weakest coupling that the lengths count, relative; zero if the matrix does not have them.
   */
  double clarity() {
    return largestDropped <= Ranks.SHIFTED ? smallestKept : 0;
  }

  /**
   * Chains of these lengths, side by side, each from a random vector that so many steps take to
   * zero.
   */
  Matrix random(List<Integer> lengths, Random random) {
    Matrix chains = Matrix.zeros(step.rows(), 0);
    for (int length : lengths) {
      int count =
          pole.width() * pole.chains().stream().mapToInt(chain -> Math.min(chain, length)).sum();
      Matrix link =
          kernels
              .columnRange(0, count)
              .times(Matrix.generate(count, 1, (i, j) -> random.nextGaussian()));
      for (int k = 0; k < length; k++) {
        chains = chains.beside(link);
        if (pole.width() == 2) {
          chains = chains.beside(shifted.times(link).times(1 / pole.value().imag()));
        }
        link = step.times(link);
      }
    }
    return chains;
  }
}
