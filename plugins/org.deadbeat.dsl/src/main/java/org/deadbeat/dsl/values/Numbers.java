package org.deadbeat.dsl.values;

import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.formula.Formula;
import org.deadbeat.dsl.values.Scalar.Complex;
import org.deadbeat.dsl.values.Scalar.Floating;
import org.deadbeat.dsl.values.Scalar.Fraction;
import org.deadbeat.dsl.values.Scalar.Real;
import org.deadbeat.dsl.values.Scalar.Varying;

/** Arithmetic on real and complex numbers. A result is exact if both operands are. */
final class Numbers {
  private final Budget budget;

  Numbers(Budget budget) {
    this.budget = budget;
  }

  static Real real(Scalar x) {
    return x instanceof Complex complex ? complex.real() : (Real) x;
  }

  static Real imaginary(Scalar x) {
    return x instanceof Complex complex ? complex.imaginary() : Scalar.ZERO;
  }

  static double magnitude(Scalar x) {
    return StrictMath.hypot(real(x).toDouble(), imaginary(x).toDouble());
  }

  /** Whether two are sure to be equal. */
  static boolean same(Real x, Real y) {
    return Formulas.eitherVaries(x, y)
        ? x.equals(y)
        : x.toFraction().compareTo(y.toFraction()) == 0;
  }

  /** The same number, held as fractions. */
  static Scalar exactly(Scalar x) {
    if (x instanceof Varying) {
      return x;
    }
    return Complex.of(new Fraction(real(x).toFraction()), new Fraction(imaginary(x).toFraction()));
  }

  static Scalar negate(Scalar x) {
    return Complex.of(opposite(real(x)), opposite(imaginary(x)));
  }

  Scalar plus(Scalar x, Scalar y) {
    if (x instanceof Real a && y instanceof Real b) {
      return sum(a, b);
    }
    return Complex.of(sum(real(x), real(y)), sum(imaginary(x), imaginary(y)));
  }

  Scalar times(Scalar x, Scalar y) {
    if (x instanceof Real a && y instanceof Real b) {
      return product(a, b);
    }
    return Complex.of(
        sum(product(real(x), real(y)), opposite(product(imaginary(x), imaginary(y)))),
        sum(product(real(x), imaginary(y)), product(imaginary(x), real(y))));
  }

  Scalar over(Scalar x, Scalar y) {
    if (y.isZero()) {
      throw ValueException.divisionByZero();
    }
    if (y instanceof Real b) {
      return x instanceof Real a
          ? quotient(a, b)
          : Complex.of(quotient(real(x), b), quotient(imaginary(x), b));
    }
    // Dividing by the larger part first keeps the square of the divisor in range.
    Real larger =
        Math.abs(real(y).toDouble()) > Math.abs(imaginary(y).toDouble()) ? real(y) : imaginary(y);
    Scalar conjugate = over(Complex.of(real(y), opposite(imaginary(y))), larger);
    return over(times(x, conjugate), real(times(y, conjugate)));
  }

  private static Real opposite(Real x) {
    if (x instanceof Varying varying) {
      return new Varying(varying.formula().negate());
    }
    return x instanceof Fraction a ? new Fraction(a.value().negate()) : new Floating(-x.toDouble());
  }

  private Real sum(Real x, Real y) {
    return combine(x, y, BigFraction::add, Double::sum, Formula::plus);
  }

  private Real product(Real x, Real y) {
    return combine(x, y, BigFraction::multiply, (a, b) -> a * b, Formula::times);
  }

  private Real quotient(Real x, Real y) {
    return combine(x, y, BigFraction::divide, (a, b) -> a / b, Formula::over);
  }

  private Real combine(
      Real x,
      Real y,
      BinaryOperator<BigFraction> exact,
      DoubleBinaryOperator rounded,
      BinaryOperator<Formula> recorded) {
    if (Formulas.eitherVaries(x, y)) {
      budget.spend(1);
      return Formulas.combine(x, y, recorded);
    }
    if (x instanceof Fraction a && y instanceof Fraction b) {
      return new Fraction(budget.spendOn(withSignOnTop(exact.apply(a.value(), b.value()))));
    }
    budget.spend(0.1);
    return new Floating(rounded.applyAsDouble(x.toDouble(), y.toDouble()));
  }

  static BigFraction withSignOnTop(BigFraction x) {
    return x.getDenominator().signum() > 0
        ? x
        : BigFraction.of(x.getNumerator().negate(), x.getDenominator().negate());
  }
}
