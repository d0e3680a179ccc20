package org.deadbeat.core.internal.poles;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.poles.JordanStructure.Pole;

/**
 * The roots of a polynomial with their multiplicities, each as a pole with one chain.
 *
 * <p>Exact coefficients fix the multiplicities by {@link SquareFree}. Otherwise a root counts k
 * times if the polynomial and its first k - 1 derivatives vanish there to within the rounding of
 * the coefficients. Such a root is a simple one of the last of those derivatives, so it is found to
 * full accuracy.
 */
final class Roots {
  private Roots() {}

  static List<Pole> of(Polynomial polynomial) {
    int atOrigin = 0;
    while (polynomial.coefficient(atOrigin) == 0) {
      atOrigin++;
    }
    Matrix coefficients = polynomial.coefficients().columnRange(atOrigin, polynomial.degree() + 1);
    List<BigFraction> fractions =
        IntStream.range(0, coefficients.columns())
            .mapToObj(j -> coefficients.fraction(0, j))
            .toList();
    List<Pole> roots = new ArrayList<>();
    if (atOrigin > 0) {
      roots.add(new Pole(Complex.ZERO, List.of(atOrigin)));
    }
    if (coefficients.isExact()) {
      List<List<BigFraction>> factors = SquareFree.factors(fractions);
      for (int k = 0; k < factors.size(); k++) {
        Centred factor = Centred.of(factors.get(k));
        for (Complex root : simple(factor.coefficients())) {
          roots.add(new Pole(root.add(factor.centre()), List.of(k + 1)));
        }
      }
    } else {
      roots.addAll(rounded(coefficients.toRowMajor(), Centred.of(fractions)));
    }
    return roots;
  }

  /** Takes out the roots of the highest multiplicity first. */
  private static List<Pole> rounded(double[] given, Centred centred) {
    List<Pole> roots = new ArrayList<>();
    double[] rest = centred.coefficients();
    double[] sizes = sizes(given);
    int multiplicity = rest.length - 1;
    while (multiplicity > 1) {
      int k = multiplicity;
      int degree = rest.length - 1;
      Optional<Complex> root =
          simple(derivative(rest, k - 1)).stream()
              .filter(w -> (w.imag() == 0 ? k : 2 * k) <= degree)
              .filter(w -> vanishes(given, sizes, w.add(centred.centre()), k))
              .findFirst();
      if (root.isEmpty()) {
        multiplicity--;
        continue;
      }
      Pole found = new Pole(root.get(), List.of(k));
      roots.add(new Pole(found.value().add(centred.centre()), found.chains()));
      for (int i = 0; i < k; i++) {
        rest = quotient(rest, found.factor());
      }
      multiplicity = Math.min(k, rest.length - 1);
    }
    simple(rest).forEach(w -> roots.add(new Pole(w.add(centred.centre()), List.of(1))));
    return roots;
  }

  /** The eigenvalues of the companion matrix that are not below the real axis. */
  private static List<Complex> simple(double[] p) {
    int degree = p.length - 1;
    Matrix companion =
        Matrix.generate(
            degree, degree, (i, j) -> i == 0 ? -p[degree - 1 - j] / p[degree] : i == j + 1 ? 1 : 0);
    return Spectrum.of(companion).stream().filter(root -> root.imag() >= 0).toList();
  }

  /** The last derivative is left out: it is the one whose root this is, up to that root's error. */
  private static boolean vanishes(double[] p, double[] sizes, Complex z, int multiplicity) {
    for (int order = 0; order < multiplicity - 1; order++) {
      double[] terms = derivative(p, order);
      double[] bounds = derivative(sizes, order);
      Complex value = Complex.ZERO;
      double bound = 0;
      for (int j = terms.length - 1; j >= 0; j--) {
        value = value.multiply(z).add(terms[j]);
        bound = bound * z.abs() + bounds[j];
      }
      if (!(value.abs() <= 2 * p.length * Ranks.EPSILON * bound)) {
        return false;
      }
    }
    return true;
  }

  /** The coefficients as they would be if nothing had cancelled in multiplying out the roots. */
  private static double[] sizes(double[] p) {
    double[] sizes = new double[p.length];
    sizes[0] = Math.abs(p[p.length - 1]);
    for (Complex root : simple(p)) {
      for (int copy = root.imag() == 0 ? 1 : 2; copy > 0; copy--) {
        for (int j = sizes.length - 1; j >= 0; j--) {
          sizes[j] = sizes[j] * root.abs() + (j > 0 ? sizes[j - 1] : 0);
        }
      }
    }
    return sizes;
  }

  /** Up to a factor. */
  private static double[] derivative(double[] p, int order) {
    double[] terms = new double[p.length - order];
    double factor = 1;
    for (int j = terms.length - 1; j >= 0; j--) {
      terms[j] = p[j + order] * factor;
      factor *= (double) j / Math.max(1, j + order);
    }
    return terms;
  }

  private static double[] quotient(double[] p, double[] monic) {
    double[] rest = p.clone();
    int degree = monic.length - 1;
    for (int top = p.length - 1; top >= degree; top--) {
      for (int j = 0; j < degree; j++) {
        rest[top - degree + j] -= rest[top] * monic[j];
      }
    }
    return Arrays.copyOfRange(rest, degree, p.length);
  }

  /** A monic polynomial in w = z - centre, where the centre is the mean of its roots. */
  private record Centred(double centre, Matrix row) {
    static Centred of(List<BigFraction> p) {
      int degree = p.size() - 1;
      MathContext digits = new MathContext(40 + degree);
      BigDecimal[] terms = new BigDecimal[p.size()];
      for (int j = 0; j <= degree; j++) {
        BigFraction monic = p.get(j).divide(p.get(degree));
        terms[j] =
            new BigDecimal(monic.getNumerator())
                .divide(new BigDecimal(monic.getDenominator()), digits);
      }
      double centre =
          degree == 0 ? 0 : terms[degree - 1].divide(new BigDecimal(-degree), digits).doubleValue();
      BigDecimal shift = new BigDecimal(centre);
      for (int done = 0; done < degree; done++) {
        for (int j = degree - 1; j >= done; j--) {
          terms[j] = terms[j].add(terms[j + 1].multiply(shift), digits);
        }
      }
      return new Centred(centre, Matrix.generate(1, p.size(), (i, j) -> terms[j].doubleValue()));
    }

    double[] coefficients() {
      return row.toRowMajor();
    }
  }
}
