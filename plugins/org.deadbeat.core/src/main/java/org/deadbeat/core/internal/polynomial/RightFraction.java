package org.deadbeat.core.internal.polynomial;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.internal.field.Decomposition;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;

/**
 * The right coprime fraction {@code (zI - F)^-1 G = B(z) A(z)^-1}: equation 6 of Kučera (1999).
 *
 * @param denominator A, column reduced
 * @param numerator B, a row for each reachable state
 * @param degrees of the columns of A: the reachability indices, then a zero for each dependent
 *     input
 */
public record RightFraction<T>(
    PolynomialMatrix<T> denominator, PolynomialMatrix<T> numerator, List<Integer> degrees) {

  /**
   * Solves (zI - F) B = G A by back substitution in the staircase form, in its coordinates. Each
   * block row fixes the block before it, up to a kernel in which new, shorter columns start.
   */
  public static <T> RightFraction<T> of(ReachabilityForm<T> form) {
    int blocks = form.sizes().size();
    int n = form.reachable();
    int m = form.b().columns();
    int last = blocks == 0 ? m : form.sizes().get(blocks - 1);
    PolynomialMatrix<T> known = PolynomialMatrix.constant(FieldMatrix.identity(form.field(), last));
    for (int block = blocks - 1; block >= 0; block--) {
      int first = form.start(block);
      int size = form.sizes().get(block);
      PolynomialMatrix<T> needed =
          known
              .rowRange(0, size)
              .shift(1)
              .minus(known.after(form.a().block(first, first + size, first, n)));
      Decomposition<T> drive = form.drive(block).decompose(0);
      PolynomialMatrix<T> before =
          needed.after(drive.inverse()).beside(PolynomialMatrix.constant(drive.kernel()));
      known = before.above(known.map(c -> c.embed(c.rows(), before.columns(), 0, 0)));
    }
    List<Integer> indices = form.indices();
    return new RightFraction<>(
        known.rowRange(0, m),
        known.rowRange(m, m + n),
        IntStream.range(0, m).mapToObj(i -> i < indices.size() ? indices.get(i) : 0).toList());
  }

  /** The terms of B, in the order that makes its coefficients block upper triangular. */
  public List<Term> terms() {
    return Term.below(degrees).stream()
        .sorted(Comparator.comparingInt(term -> degrees.get(term.line()) - term.power()))
        .toList();
  }

  /**
   * The gain X^-1 Y, where X and Y are the constant solution of X A + Y B = C: equation 13. The
   * loop then has the invariant polynomials of C.
   *
   * @param loop C, column reduced and with the column degrees of A
   */
  public FieldMatrix<T> gain(PolynomialMatrix<T> loop) {
    // B has no term of a column's highest power, so those terms give X, and the others Y.
    FieldMatrix<T> inverseX =
        denominator.columnCoefficients(degrees).over(loop.columnCoefficients(degrees));
    List<Term> terms = terms();
    return inverseX
        .times(loop.columnTerms(terms))
        .minus(denominator.columnTerms(terms))
        .over(numerator.columnTerms(terms));
  }
}
