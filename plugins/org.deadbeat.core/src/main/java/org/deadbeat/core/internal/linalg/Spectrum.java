package org.deadbeat.core.internal.linalg;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;

/** The eigenvalues of a square matrix. */
public final class Spectrum {
  /** By magnitude, then by real part, then with the upper member of a pair first. */
  public static final Comparator<Complex> LARGEST_FIRST =
      Comparator.comparingDouble(Complex::abs)
          .thenComparingDouble(Complex::real)
          .thenComparingDouble(Complex::imag)
          .reversed();

  private Spectrum() {}

  /**
   * The eigenvalues after balancing, the largest first. Those that the pattern of zeros lays bare,
   * as of delay states, are exact.
   *
   * @throws ArithmeticException if the matrix is not finite
   */
  public static List<Complex> of(Matrix square) {
    FrancisQr.requireFinite(square);
    int[] coupled = coupled(square);
    Matrix core =
        Matrix.generate(
            coupled.length, coupled.length, (i, j) -> square.get(coupled[i], coupled[j]));
    List<Complex> values =
        new ArrayList<>(FrancisQr.reduce(balancing(core).similar(core), false).eigenvalues());
    int next = 0;
    for (int i = 0; i < square.rows(); i++) {
      if (next < coupled.length && coupled[next] == i) {
        next++;
      } else {
        values.add(Complex.ofCartesian(square.get(i, i), 0));
      }
    }
    values.sort(LARGEST_FIRST);
    return List.copyOf(values);
  }

  /**
   * An eigenvalue on or above the real axis.
   *
   * @param directions columns that span its eigenvector, and that of its conjugate
   */
  public record Mode(Complex value, Matrix directions) {}

  /** The modes whose eigenvalues pass a test, the largest first, at O(n^2) each. */
  public static List<Mode> modes(Matrix square, Predicate<Complex> wanted) {
    Scaling scaling = balancing(square);
    Schur schur = Schur.of(scaling.similar(square));
    return schur.eigenvalues().stream()
        .filter(value -> value.imag() >= 0 && wanted.test(value))
        .distinct()
        .sorted(LARGEST_FIRST)
        .flatMap(
            value ->
                schur
                    .split(value::equals)
                    .map(split -> new Mode(value, scaling.rows(split.basis())))
                    .stream())
        .toList();
  }

  /**
   * For each value in turn, the distance to the nearest eigenvalue that no earlier one has taken.
   */
  public static double[] distances(List<Complex> eigenvalues, List<Complex> values) {
    List<Complex> free = new ArrayList<>(eigenvalues);
    double[] distances = new double[values.size()];
    for (int i = 0; i < distances.length; i++) {
      Complex value = values.get(i);
      Complex nearest =
          Collections.min(free, Comparator.comparingDouble(z -> z.subtract(value).norm()));
      free.remove(nearest);
      distances[i] = nearest.subtract(value).abs();
    }
    return distances;
  }

  /** The largest magnitude of an eigenvalue. */
  public static double radius(Matrix square) {
    return square.rows() == 0 ? 0 : of(square).get(0).abs();
  }

  /**
   * A scaling under which to take a Schur form. It is blind to a multiple of the identity, which
   * would hide the couplings of a plant that is sampled fast.
   */
  public static Scaling balancing(Matrix square) {
    int order = square.rows();
    double[] diagonal =
        IntStream.range(0, order).mapToDouble(i -> square.get(i, i)).sorted().toArray();
    double centre = order == 0 ? 0 : diagonal[order / 2];
    double floor = Math.sqrt(Ranks.EPSILON) * Math.abs(centre);
    return Scaling.balancing(
        Matrix.generate(
            order,
            order,
            (i, j) -> i == j ? Math.abs(square.get(i, i) - centre) + floor : square.get(i, j)));
  }

  /** What is left on removing, again and again, each index whose row or column is diagonal. */
  private static int[] coupled(Matrix square) {
    int order = square.rows();
    int[] inRow = new int[order];
    int[] inColumn = new int[order];
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < order; j++) {
        if (i != j && square.get(i, j) != 0) {
          inRow[i]++;
          inColumn[j]++;
        }
      }
    }
    boolean[] removed = new boolean[order];
    boolean changed = true;
    while (changed) {
      changed = false;
      for (int i = 0; i < order; i++) {
        if (!removed[i] && (inRow[i] == 0 || inColumn[i] == 0)) {
          removed[i] = true;
          changed = true;
          for (int j = 0; j < order; j++) {
            inRow[j] -= square.get(j, i) != 0 ? 1 : 0;
            inColumn[j] -= square.get(i, j) != 0 ? 1 : 0;
          }
        }
      }
    }
    return IntStream.range(0, order).filter(i -> !removed[i]).toArray();
  }
}
