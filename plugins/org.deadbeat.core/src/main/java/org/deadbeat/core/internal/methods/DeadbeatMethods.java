package org.deadbeat.core.internal.methods;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Method;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.polynomial.PolynomialMatrix;
import org.deadbeat.core.internal.polynomial.Resultant;
import org.deadbeat.core.internal.polynomial.RightFraction;
import org.deadbeat.core.internal.polynomial.Term;

/**
 * The published constructions of a minimum-time gain, over any field. Each takes the plant (F, G)
 * in staircase form, where its ranks are known, and gives the gain in those coordinates. Equations
 * and theorems are those of Kučera, "Deadbeat control, pole placement, and LQ regulation" (1999).
 */
final class DeadbeatMethods {
  private DeadbeatMethods() {}

  /**
   * Runs a method on a controllable plant; empty if rounding defeats it.
   *
   * @throws DesignException if the method does not apply to the plant
   */
  static <T> Optional<FieldMatrix<T>> gain(Method method, ReachabilityForm<T> form) {
    if (method != Method.RECURSIVE && method != Method.POLYNOMIAL) {
      Refusals.requireReachable(form, method, Method.RECURSIVE);
    }
    return switch (method) {
      case STAIRCASE -> Optional.of(staircase(form));
      case RECURSIVE -> Optional.of(recursive(form));
      case POLYNOMIAL -> polynomial(form);
      case PLACEMENT -> Optional.of(placement(form));
      case LQ -> Optional.of(lq(form));
      default -> throw new IllegalArgumentException(method + " is no published deadbeat method");
    };
  }

  /**
   * Sugimoto, Inoue and Masuda (1993), for a reachable plant. With F_p the blocks of F from p on,
   * and D_p^- a right inverse of what drives block p: {@code K_p = D_p^- [I K_(p+1)] F_p}.
   */
  private static <T> FieldMatrix<T> staircase(ReachabilityForm<T> form) {
    int n = form.order();
    int blocks = form.sizes().size();
    FieldMatrix<T> gain = FieldMatrix.zeros(form.field(), form.sizes().get(blocks - 1), 0);
    for (int p = blocks - 1; p >= 0; p--) {
      int first = form.start(p);
      FieldMatrix<T> rows = FieldMatrix.identity(form.field(), gain.rows()).beside(gain);
      gain = rightInverse(form, p).times(rows.times(form.a().block(first, n, first, n)));
    }
    return gain;
  }

  /**
   * Mullis (1972), as Theorem 1 gives it, for a controllable plant: {@code L_k = L_(k-1) + L'_k (F
   * - G L_(k-1))^k}, where {@code L'_k [G S_1 ... F^(k-1) G S_k] = [0 ... 0 S_k]}.
   */
  private static <T> FieldMatrix<T> recursive(ReachabilityForm<T> form) {
    Field<T> field = form.field();
    int n = form.order();
    int m = form.b().columns();
    FieldMatrix<T> gain = FieldMatrix.zeros(field, m, n);
    FieldMatrix<T> selection = FieldMatrix.identity(field, m);
    for (int k = 1; k <= form.sizes().size(); k++) {
      // With this S_k, block k of F^(k-1) G S_k is I, so L'_k is S_k on block k and zero elsewhere.
      selection = selection.times(rightInverse(form, k - 1));
      int size = selection.columns();
      FieldMatrix<T> loop = form.a().minus(form.b().times(gain));
      FieldMatrix<T> rows = FieldMatrix.identity(field, size).embed(size, n, 0, form.start(k - 1));
      for (int power = 0; power < k; power++) {
        rows = rows.times(loop);
      }
      gain = gain.plus(selection.times(rows));
    }
    return gain;
  }

  /**
   * Theorem 2, for a controllable plant: the solution of {@code (I - F d) P + G d Q = I} with the
   * least degrees, and the gain Q P^-1 at d = 0. The columns of P and Q are the shortest responses
   * of state and input, so this gain starts every state on a shortest path. Empty if rounding hides
   * the solution.
   */
  private static <T> Optional<FieldMatrix<T>> polynomial(ReachabilityForm<T> form) {
    int n = form.order();
    int width = n + form.b().columns();
    PolynomialMatrix<T> plant =
        new PolynomialMatrix<>(
            List.of(
                FieldMatrix.identity(form.field(), n).embed(n, width, 0, 0),
                form.a().negate().beside(form.b())));
    return new Resultant<>(plant)
        .rightInverse()
        .map(solution -> solution.coefficient(0))
        .map(first -> first.rowRange(n, width).over(first.rowRange(0, n)));
  }

  /** Equation 15, for a reachable plant: X A + Y B = diag(z^r), with r the reachability indices. */
  private static <T> FieldMatrix<T> placement(ReachabilityForm<T> form) {
    RightFraction<T> fraction = RightFraction.of(form);
    List<Integer> degrees = fraction.degrees();
    return fraction.gain(
        PolynomialMatrix.constant(FieldMatrix.identity(form.field(), degrees.size()))
            .reverseRows(degrees));
  }

  /**
   * Theorem 5, for a reachable plant: the LQ gain for H = T and J = 0, where T leads to the
   * reachability standard form. It is computed in that form, where H is I, by iterating the Riccati
   * equation 17 from W = H'H, which ends after as many steps as the longest chain has.
   */
  private static <T> FieldMatrix<T> lq(ReachabilityForm<T> form) {
    Field<T> field = form.field();
    RightFraction<T> fraction = RightFraction.of(form);
    List<Integer> degrees = fraction.degrees();
    List<Term> terms = fraction.terms();
    int n = terms.size();
    int chains = form.sizes().get(0);
    // By equation 22 the states of the standard form are the terms of B(z); its input is A_H^-1 u.
    FieldMatrix<T> leading = fraction.denominator().columnCoefficients(degrees);
    FieldMatrix<T> lower = leading.inverse().times(fraction.denominator().columnTerms(terms));
    FieldMatrix<T> g =
        FieldMatrix.pattern(
            field, n, chains, (i, j) -> terms.get(i).equals(new Term(degrees.get(j) - 1, j)));
    FieldMatrix<T> f =
        FieldMatrix.pattern(
                field,
                n,
                n,
                (i, j) ->
                    terms.get(j).equals(new Term(terms.get(i).power() + 1, terms.get(i).line())))
            .minus(g.times(lower.rowRange(0, chains)));
    FieldMatrix<T> stateWeight = FieldMatrix.identity(field, n);
    FieldMatrix<T> w = stateWeight;
    FieldMatrix<T> gain = FieldMatrix.zeros(field, chains, n);
    for (int step = 0; step < degrees.get(0); step++) {
      FieldMatrix<T> weighted = g.transpose().times(w);
      if (!weighted.times(g).isInvertible()) {
        throw new DesignException(
            DiagnosticCode.UNSUPPORTED,
            Subject.METHOD,
            "method 'lq' divides by the numbers up to "
                + degrees.get(0)
                + ", the longest reachability index, and one of them is zero in this field",
            "Use 'method recursive', or a larger prime.");
      }
      gain = weighted.times(g).inverse().times(weighted).times(f);
      FieldMatrix<T> loop = f.minus(g.times(gain));
      w = stateWeight.plus(loop.transpose().times(w).times(loop));
    }
    return leading.columnRange(0, chains).times(gain).over(fraction.numerator().columnTerms(terms));
  }

  private static <T> FieldMatrix<T> rightInverse(ReachabilityForm<T> form, int block) {
    return form.drive(block).decompose(0).inverse();
  }
}
