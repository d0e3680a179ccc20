package org.deadbeat.core.internal.system;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.text.Figures;

/** Names the modes of a plant in the terms of its states. */
public final class Modes {
  private static final int MOST_NAMES = 3;

  /** A state is named if its share is at least this part of the largest. */
  private static final double NAMED_SHARE = 0.25;

  private Modes() {}

  /** The modes that no input moves, other than those at zero, the largest first. */
  public static List<Complex> stuck(Staircase staircase) {
    return staircase.isControllable() ? List.of() : Spectrum.of(stuckBlock(staircase.modal()));
  }

  /** Words for one of the {@link #stuck} modes. */
  public static String describeStuck(Staircase staircase, Complex mode, List<String> states) {
    Staircase modal = staircase.modal();
    Matrix basis = modal.basis().columnRange(modal.controllableOrder(), modal.order());
    return describe(mode, basis.times(directions(stuckBlock(modal).transpose(), mode)), states);
  }

  /**
   * The largest of the wanted modes that no input moves, with its left eigenvector in balanced
   * units. A long staircase can magnify rounding into a coupling; Hautus's test of each mode
   * cannot, but costs a Schur form, so it is kept for explaining a failure.
   */
  public static Optional<Spectrum.Mode> unmoved(StateSpace pair, Predicate<Complex> wanted) {
    for (Spectrum.Mode mode : Spectrum.modes(pair.a().transpose(), wanted)) {
      Matrix left = mode.directions().transpose();
      Matrix terms = left.abs().times(pair.b().abs());
      Matrix excess = left.times(pair.b()).abs().minus(terms.times(Ranks.CANCELLED));
      if (Arrays.stream(excess.toRowMajor()).allMatch(entry -> entry <= 0)) {
        Matrix balanced = Balancing.balancing(pair).states().rows(mode.directions());
        return Optional.of(new Spectrum.Mode(mode.value(), balanced));
      }
    }
    return Optional.empty();
  }

  /** Real columns that span an eigenvector of the matrix for this eigenvalue, and its conjugate. */
  public static Matrix directions(Matrix square, Complex mode) {
    Matrix identity = Matrix.identity(square.rows());
    Matrix shifted = square.minus(identity.times(mode.real()));
    if (mode.imag() == 0) {
      return Subspaces.of(shifted).withRank(square.rows() - 1).kernel();
    }
    Matrix quadratic = shifted.times(shifted).plus(identity.times(mode.imag() * mode.imag()));
    return Subspaces.of(quadratic).withRank(square.rows() - 2).kernel();
  }

  /**
   * Such as "the mode at z = 0.97, mostly state 'swing'".
   *
   * @param directions the mode's eigenvectors as columns, in balanced units
   */
  public static String describe(Complex mode, Matrix directions, List<String> states) {
    return "the mode at z = " + Figures.ofPair(mode) + ", " + mostly(directions, states);
  }

  /** Such as "mostly states 'angle' and 'rate'". */
  public static String mostly(Matrix directions, List<String> states) {
    double[] shares =
        IntStream.range(0, directions.rows())
            .mapToDouble(i -> directions.rowRange(i, i + 1).norm())
            .toArray();
    double least = NAMED_SHARE * Matrix.row(shares).maxAbs();
    List<Integer> large =
        IntStream.range(0, shares.length).filter(i -> !(shares[i] < least)).boxed().toList();
    List<String> names =
        large.stream()
            .sorted(Comparator.comparingDouble(i -> -shares[i]))
            .limit(MOST_NAMES)
            .sorted()
            .map(i -> "'" + states.get(i) + "'")
            .toList();
    if (names.size() == 1) {
      return "mostly state " + names.get(0);
    }
    int listed = large.size() > MOST_NAMES ? MOST_NAMES : names.size() - 1;
    String last = large.size() > MOST_NAMES ? (large.size() - listed) + " more" : names.get(listed);
    return "mostly states " + String.join(", ", names.subList(0, listed)) + " and " + last;
  }

  private static Matrix stuckBlock(Staircase staircase) {
    int first = staircase.controllableOrder();
    return staircase.form().a().block(first, staircase.order(), first, staircase.order());
  }
}
