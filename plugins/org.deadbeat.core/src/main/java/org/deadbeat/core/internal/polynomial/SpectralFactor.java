package org.deadbeat.core.internal.polynomial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.numbers.core.DD;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Reals;

/**
 * Spectral factorisation: the C of {@code C'(1/z) C(z) = V'(1/z) W V(z)} that has the column
 * degrees of V and all its zeros inside the unit circle.
 *
 * <p>This is Newton's method on the coefficients of C, which keeps the zeros inside when it starts
 * with them there. The leading coefficients are held upper triangular, to fix the orthogonal factor
 * that the equation leaves free. Residuals are in double-double, as the two sides are squares and
 * would otherwise lose twice the digits. Each step solves m (n + m) linear equations or a few less.
 */
public final class SpectralFactor {
  private static final int MOST_STEPS = 100;

  /** Below this relative size, a step that is no shorter than the last is rounding. */
  private static final double SMALL_STEP = 1e-9;

  private final List<Integer> degrees;
  private final List<Term> terms;

  /** For each pair of terms, the equation that their product goes to; -1 for a mirror image. */
  private final int[][] equations;

  private final List<Unknown> unknowns = new ArrayList<>();

  private record Unknown(int row, int term) {}

  private SpectralFactor(List<Integer> degrees) {
    this.degrees = degrees;
    terms = Term.below(degrees.stream().map(degree -> degree + 1).toList());
    int m = degrees.size();
    int[][] lagZero = new int[m][m];
    int count = 0;
    for (int i = 0; i < m; i++) {
      for (int j = i; j < m; j++) {
        lagZero[i][j] = count + (i == j ? 0 : degrees.get(i));
        count = lagZero[i][j] + degrees.get(j) + 1;
      }
    }
    equations = new int[terms.size()][terms.size()];
    for (int s = 0; s < terms.size(); s++) {
      Term left = terms.get(s);
      for (int t = 0; t < terms.size(); t++) {
        Term right = terms.get(t);
        int lag = right.power() - left.power();
        boolean kept = left.line() < right.line() || (left.line() == right.line() && lag >= 0);
        equations[s][t] = kept ? lagZero[left.line()][right.line()] + lag : -1;
      }
      for (int row = 0; row < (isLeading(left) ? left.line() + 1 : m); row++) {
        unknowns.add(new Unknown(row, s));
      }
    }
  }

  /**
   * The factor; empty if the iteration does not settle, as when the right side is not positive
   * definite all round the unit circle.
   *
   * @param signals V
   * @param weight W, symmetric
   * @param degrees of the columns of V
   */
  public static Optional<PolynomialMatrix<Double>> of(
      PolynomialMatrix<Double> signals, Matrix weight, List<Integer> degrees) {
    return new SpectralFactor(degrees).factor(signals, weight);
  }

  private Optional<PolynomialMatrix<Double>> factor(
      PolynomialMatrix<Double> signals, Matrix weight) {
    int m = degrees.size();
    Matrix v = signals.columnTerms(terms).toMatrix();
    DD[] target = correlate(v, weight);
    double[] sizes = new double[terms.size()];
    for (int s = 0; s < sizes.length; s++) {
      sizes[s] = Math.sqrt(target[equations[s][s]].doubleValue());
    }
    Matrix factor =
        Matrix.generate(
            m,
            terms.size(),
            (i, s) -> terms.get(s).line() == i && isLeading(terms.get(s)) ? sizes[s] : 0);
    double previous = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS && factor.isFinite(); step++) {
      Matrix change = newtonStep(factor, target);
      double size = Matrix.generate(m, sizes.length, (i, s) -> change.get(i, s) / sizes[s]).norm();
      if (size <= SMALL_STEP && size >= previous) {
        return Optional.of(toPolynomial(factor));
      }
      factor = factor.plus(change);
      previous = size;
    }
    return Optional.empty();
  }

  /** The E of {@code C'(1/z) E(z) + E'(1/z) C(z) = target - C'(1/z) C(z)}. */
  private Matrix newtonStep(Matrix factor, DD[] target) {
    int count = unknowns.size();
    double[][] jacobian = new double[count][count];
    for (int u = 0; u < count; u++) {
      int s = unknowns.get(u).term();
      for (int t = 0; t < terms.size(); t++) {
        for (int equation : new int[] {equations[s][t], equations[t][s]}) {
          if (equation >= 0) {
            jacobian[u][equation] += factor.get(unknowns.get(u).row(), t);
          }
        }
      }
    }
    DD[] reached = correlate(factor, Matrix.identity(factor.rows()));
    FieldMatrix<Double> solution =
        FieldMatrix.generate(
                Reals.FIELD, 1, count, (i, e) -> target[e].subtract(reached[e]).doubleValue())
            .over(Reals.FIELD.from(Matrix.of(jacobian)));
    double[][] change = new double[factor.rows()][factor.columns()];
    for (int u = 0; u < count; u++) {
      change[unknowns.get(u).row()][unknowns.get(u).term()] = solution.get(0, u);
    }
    return Matrix.of(change);
  }

  /** The coefficients of V'(1/z) W V(z), one for each equation, given a column for each term. */
  private DD[] correlate(Matrix v, Matrix weight) {
    DD[] sums = new DD[unknowns.size()];
    Arrays.fill(sums, DD.ZERO);
    for (int t = 0; t < terms.size(); t++) {
      for (int i = 0; i < v.rows(); i++) {
        DD weighted = DD.ZERO;
        for (int j = 0; j < v.rows(); j++) {
          weighted = weighted.add(DD.ofProduct(weight.get(i, j), v.get(j, t)));
        }
        for (int s = 0; s < terms.size(); s++) {
          if (equations[s][t] >= 0) {
            sums[equations[s][t]] = sums[equations[s][t]].add(weighted.multiply(v.get(i, s)));
          }
        }
      }
    }
    return sums;
  }

  private PolynomialMatrix<Double> toPolynomial(Matrix factor) {
    int m = degrees.size();
    return PolynomialMatrix.generate(
        degrees.stream().mapToInt(Integer::intValue).max().orElse(0),
        power ->
            FieldMatrix.generate(
                Reals.FIELD,
                m,
                m,
                (i, j) ->
                    power <= degrees.get(j)
                        ? factor.get(i, terms.indexOf(new Term(power, j)))
                        : 0));
  }

  private boolean isLeading(Term term) {
    return term.power() == degrees.get(term.line());
  }
}
