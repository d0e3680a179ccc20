package org.deadbeat.core.internal.poles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.internal.field.ExactFraction;
import org.deadbeat.core.internal.field.Rationals;

/**
 * Sorts the factors of a rational polynomial by their multiplicity, exactly (Musser, 1971). A
 * polynomial is its coefficients, the constant term first and the last not zero.
 */
final class SquareFree {
  private record Division(List<ExactFraction> quotient, List<ExactFraction> remainder) {}

  private final Rationals field =
      new Rationals(
          Subject.GOAL, "Write the polynomials with shorter numbers, or use 'goal poles'.");

  private SquareFree() {}

  /** The factor with the simple roots, then that with the double ones, and so on. */
  static List<List<BigFraction>> factors(List<BigFraction> given) {
    List<ExactFraction> p = given.stream().map(ExactFraction::of).toList();
    SquareFree algebra = new SquareFree();
    List<ExactFraction> slope =
        IntStream.range(1, p.size())
            .mapToObj(j -> ExactFraction.of(given.get(j).multiply(j)))
            .toList();
    List<ExactFraction> repeats = algebra.gcd(p, slope);
    List<ExactFraction> distinct = algebra.divide(p, repeats).quotient();
    List<List<BigFraction>> factors = new ArrayList<>();
    while (distinct.size() > 1) {
      List<ExactFraction> more = algebra.gcd(repeats, distinct);
      factors.add(
          algebra.divide(distinct, more).quotient().stream()
              .map(ExactFraction::toBigFraction)
              .toList());
      repeats = algebra.divide(repeats, more).quotient();
      distinct = more;
    }
    return factors;
  }

  private List<ExactFraction> gcd(List<ExactFraction> first, List<ExactFraction> second) {
    List<ExactFraction> a = first;
    List<ExactFraction> b = second;
    while (!b.isEmpty()) {
      List<ExactFraction> monic = divide(b, b.subList(b.size() - 1, b.size())).quotient();
      b = divide(a, monic).remainder();
      a = monic;
    }
    return a;
  }

  private Division divide(List<ExactFraction> dividend, List<ExactFraction> divisor) {
    List<ExactFraction> rest = new ArrayList<>(dividend);
    List<ExactFraction> quotient = new ArrayList<>();
    ExactFraction inverse = field.invert(divisor.get(divisor.size() - 1));
    while (rest.size() >= divisor.size()) {
      int first = rest.size() - divisor.size();
      ExactFraction factor = field.multiply(rest.remove(rest.size() - 1), inverse);
      quotient.add(factor);
      for (int j = first; j < rest.size(); j++) {
        rest.set(
            j,
            field.add(rest.get(j), field.multiply(field.negate(factor), divisor.get(j - first))));
      }
    }
    while (!rest.isEmpty() && field.isZero(rest.get(rest.size() - 1))) {
      rest.remove(rest.size() - 1);
    }
    Collections.reverse(quotient);
    return new Division(quotient, rest);
  }
}
