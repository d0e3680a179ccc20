package org.deadbeat.dsl.values;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Plant;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Scalar.Real;

/**
 * Arithmetic on entries of any kind. Rational functions are always computed exactly, doubles being
 * taken at their value, so a term that should cancel does.
 */
final class Scalars {
  private static final List<Scalar> UNIT = List.of(Scalar.ONE);

  private final Budget budget;
  private final Numbers numbers;

  Scalars(Budget budget) {
    this.budget = budget;
    numbers = new Numbers(budget);
  }

  static Ratio asRatio(Scalar x) {
    if (x instanceof Ratio ratio) {
      return ratio;
    }
    return new Ratio(x.isZero() ? List.of() : List.of(Numbers.exactly(x)), UNIT);
  }

  static Scalar negate(Scalar x) {
    return x instanceof Ratio a
        ? new Ratio(
            a.numerator().stream().map(Numbers::negate).toList(), a.denominator(), a.deadTime())
        : Numbers.negate(x);
  }

  Scalar plus(Scalar x, Scalar y) {
    if (!(x instanceof Ratio || y instanceof Ratio)) {
      return numbers.plus(x, y);
    }
    Ratio a = asRatio(x);
    Ratio b = asRatio(y);
    if (!a.isZero() && !b.isZero() && !Numbers.same(a.deadTime(), b.deadTime())) {
      throw new ValueException(
          DiagnosticCode.UNSUPPORTED,
          "terms with different dead times cannot be added",
          "A dead time is a factor of the whole transfer function, or of a column of it.");
    }
    Real deadTime = a.isZero() ? b.deadTime() : a.deadTime();
    if (a.denominator().equals(b.denominator())) {
      return ratio(sum(a.numerator(), b.numerator()), a.denominator(), deadTime);
    }
    return ratio(
        sum(product(a.numerator(), b.denominator()), product(b.numerator(), a.denominator())),
        product(a.denominator(), b.denominator()),
        deadTime);
  }

  Scalar times(Scalar x, Scalar y) {
    if (!(x instanceof Ratio || y instanceof Ratio)) {
      return numbers.times(x, y);
    }
    Ratio a = asRatio(x);
    Ratio b = asRatio(y);
    return ratio(
        product(a.numerator(), b.numerator()),
        product(a.denominator(), b.denominator()),
        (Real) numbers.plus(a.deadTime(), b.deadTime()));
  }

  Scalar over(Scalar x, Scalar y) {
    if (y instanceof Ratio b) {
      return times(
          x,
          new Ratio(
              /* numerator= */ b.denominator(),
              /* denominator= */ b.numerator(),
              (Real) Numbers.negate(b.deadTime())));
    }
    return x instanceof Ratio
        ? times(x, numbers.over(Scalar.ONE, Numbers.exactly(y)))
        : numbers.over(x, y);
  }

  /** Drops common powers of the variable and a constant denominator; a constant is a number. */
  private Scalar ratio(List<Scalar> numerator, List<Scalar> denominator, Real deadTime) {
    if (numerator.isEmpty()) {
      return Scalar.ZERO;
    }
    int shared = 0;
    while (numerator.get(shared).isZero() && denominator.get(shared).isZero()) {
      shared++;
    }
    List<Scalar> top = List.copyOf(numerator.subList(shared, numerator.size()));
    List<Scalar> bottom = List.copyOf(denominator.subList(shared, denominator.size()));
    if (bottom.size() > 1) {
      return new Ratio(top, bottom, deadTime);
    }
    List<Scalar> scaled = top.stream().map(term -> numbers.over(term, bottom.get(0))).toList();
    return scaled.size() == 1 && deadTime.isZero()
        ? scaled.get(0)
        : new Ratio(scaled, UNIT, deadTime);
  }

  private List<Scalar> sum(List<Scalar> a, List<Scalar> b) {
    List<Scalar> sum = new ArrayList<>(a.size() >= b.size() ? a : b);
    budget.spendElements(sum.size());
    for (int power = 0; power < Math.min(a.size(), b.size()); power++) {
      sum.set(power, numbers.plus(a.get(power), b.get(power)));
    }
    while (!sum.isEmpty() && sum.get(sum.size() - 1).isZero()) {
      sum.remove(sum.size() - 1);
    }
    return sum;
  }

  private List<Scalar> product(List<Scalar> a, List<Scalar> b) {
    if (a.isEmpty() || b.isEmpty()) {
      return List.of();
    }
    int degree = a.size() + b.size() - 2;
    if (degree > Plant.MAX_STATES) {
      String message = "a polynomial here passes degree " + Plant.MAX_STATES;
      throw new ValueException(DiagnosticCode.LIMIT, message, "");
    }
    budget.spendElements((double) a.size() * b.size());
    List<Scalar> product = new ArrayList<>(Collections.nCopies(degree + 1, Scalar.ZERO));
    for (int i = 0; i < a.size(); i++) {
      for (int j = 0; j < b.size() && !a.get(i).isZero(); j++) {
        if (!b.get(j).isZero()) {
          product.set(i + j, numbers.plus(product.get(i + j), numbers.times(a.get(i), b.get(j))));
        }
      }
    }
    return product;
  }
}
