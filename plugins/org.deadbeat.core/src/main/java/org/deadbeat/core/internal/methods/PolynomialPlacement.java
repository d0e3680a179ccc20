package org.deadbeat.core.internal.methods;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.field.Reals;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.poles.JordanStructure;
import org.deadbeat.core.internal.poles.JordanStructure.Pole;
import org.deadbeat.core.internal.poles.Rosenbrock;
import org.deadbeat.core.internal.polynomial.InvariantMatrix;
import org.deadbeat.core.internal.polynomial.PolynomialMatrix;
import org.deadbeat.core.internal.polynomial.RightFraction;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/**
 * Pole placement in the three steps of Kučera (1999, section 5): factorise the plant as B A^-1,
 * form a C with the wanted invariant polynomials, and solve {@code X A + Y B = C}.
 */
public final class PolynomialPlacement {
  private static final int MOST_STATES = 60;

  /** The largest relative change of the loop that may be needed to make a pole exact. */
  private static final double MOST_DEFECT = 1e-10;

  private PolynomialPlacement() {}

  /** The gain in doubles, in the plant's units, for a structure that feedback can give. */
  public static Matrix gain(Staircase staircase, JordanStructure structure) {
    Method method = Method.POLYNOMIAL;
    int size = Math.max(staircase.order(), staircase.units().inputs().order());
    Refusals.requireAtMost(MOST_STATES, size, "states or inputs", method, Method.ORTHOGONAL);
    ReachabilityForm<Double> form = Reals.FIELD.form(staircase);
    Refusals.requireReachable(form, method, Method.ORTHOGONAL);
    // Poles that crowd near z = 1 would be lost in the coefficients, so the variable is z - centre.
    double centre = structure.values().stream().mapToDouble(Complex::real).average().orElseThrow();
    Function<Complex, Polynomial> factor = root -> factor(root.subtract(centre));
    Matrix gain = gain(form.shifted(centre), structure, factor).toMatrix();
    double defect =
        gain.isFinite() ? defect(staircase.form(), gain, structure) : Double.POSITIVE_INFINITY;
    if (!(defect <= MOST_DEFECT)) {
      throw Refusals.inaccurate(
          method,
          "its loop is a relative " + Figures.of(defect, 2) + " from having these poles",
          Method.ORTHOGONAL);
    }
    return staircase.restoreGain(gain);
  }

  /**
   * The gain in any field, for a reachable form and in its coordinates.
   *
   * @param factor the real polynomial of least degree with a root
   */
  public static <T> FieldMatrix<T> gain(
      ReachabilityForm<T> form, JordanStructure structure, Function<Complex, Polynomial> factor) {
    List<PolynomialMatrix<T>> diagonal = new ArrayList<>();
    for (List<Complex> roots : share(structure, form.indices())) {
      diagonal.add(
          roots.stream()
              .map(root -> PolynomialMatrix.scalar(form.field(), factor.apply(root)))
              .reduce(
                  PolynomialMatrix.scalar(form.field(), Polynomial.of(1)),
                  PolynomialMatrix::times));
    }
    return gain(form, diagonal);
  }

  /** The same for a loop with the invariants of a diagonal matrix, whose degrees descend. */
  public static <T> FieldMatrix<T> gain(
      ReachabilityForm<T> form, List<PolynomialMatrix<T>> diagonal) {
    RightFraction<T> fraction = RightFraction.of(form);
    return fraction.gain(InvariantMatrix.of(form.field(), diagonal, fraction.degrees()));
  }

  /**
   * The roots of each entry of a diagonal matrix with this structure. Any sharing that keeps the
   * chains of a pole apart will do. The invariant polynomials themselves would send every simple
   * pole through one input, so each chain goes where most room is left, if Rosenbrock allows it.
   */
  private static List<List<Complex>> share(JordanStructure structure, List<Integer> indices) {
    List<List<Complex>> even = deal(structure, indices, true);
    List<Integer> degrees = even.stream().map(PolynomialPlacement::degree).toList();
    return Rosenbrock.firstFailure(degrees, indices).isEmpty()
        ? even
        : deal(structure, indices, false);
  }

  /** Gives the chains of each pole, the longest first, to the emptiest entries or the first. */
  private static List<List<Complex>> deal(
      JordanStructure structure, List<Integer> indices, boolean evenly) {
    List<List<Complex>> entries = new ArrayList<>();
    indices.forEach(index -> entries.add(new ArrayList<>()));
    for (Pole pole :
        structure.poles().stream().sorted(Comparator.comparingInt(p -> -p.degree())).toList()) {
      List<Integer> order =
          IntStream.range(0, indices.size())
              .boxed()
              .sorted(
                  Comparator.comparingInt(
                      i -> evenly ? degree(entries.get(i)) - indices.get(i) : i))
              .toList();
      for (int k = 0; k < pole.chains().size(); k++) {
        entries.get(order.get(k)).addAll(Collections.nCopies(pole.chain(k), pole.value()));
      }
    }
    entries.sort(Comparator.comparingInt(roots -> -degree(roots)));
    return entries;
  }

  private static int degree(List<Complex> roots) {
    return roots.stream().mapToInt(root -> root.imag() == 0 ? 1 : 2).sum();
  }

  private static Polynomial factor(Complex root) {
    return root.imag() == 0
        ? Polynomial.of(-root.real(), 1)
        : Polynomial.of(root.norm(), -2 * root.real(), 1);
  }

  /** How far the loop is from having an eigenvector for each chain, relative to its terms. */
  private static double defect(StateSpace form, Matrix gain, JordanStructure structure) {
    Matrix identity = Matrix.identity(form.order());
    Matrix loop = form.loop(gain);
    double worst = 0;
    for (Pole pole : structure.poles()) {
      Matrix shifted = loop.minus(identity.times(pole.value().real()));
      if (pole.width() == 2) {
        Matrix turn = identity.times(pole.value().imag());
        shifted = shifted.beside(turn).above(turn.negate().beside(shifted));
      }
      int rank = shifted.rows() - pole.width() * pole.chains().size();
      worst = Math.max(worst, Subspaces.of(shifted).singularValue(rank));
    }
    return worst == 0 ? 0 : worst / (form.a().norm() + form.b().norm() * gain.norm());
  }
}
