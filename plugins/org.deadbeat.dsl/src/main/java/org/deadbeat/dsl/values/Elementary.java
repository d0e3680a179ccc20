package org.deadbeat.dsl.values;

import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.dsl.values.Scalar.Complex;
import org.deadbeat.dsl.values.Scalar.Floating;
import org.deadbeat.dsl.values.Scalar.Fraction;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Scalar.Real;
import org.deadbeat.dsl.values.Scalar.Varying;

/** The elementary functions of one number. They give the same bits on every machine. */
final class Elementary {
  private final boolean exact;
  private final Scalars scalars;
  private final Calculator calculator;

  Elementary(Calculator calculator) {
    this.calculator = calculator;
    exact = calculator.isExact();
    scalars = calculator.scalars();
  }

  Scalar apply(String function, Scalar x) {
    if (function.equals("exp")
        && x instanceof Ratio line
        && line.isPolynomial()
        && line.numerator().size() == 2
        && line.numerator().get(0).isZero()
        && line.numerator().get(1) instanceof Real slope) {
      return new Ratio(List.of(Scalar.ONE), List.of(Scalar.ONE), (Real) Numbers.negate(slope));
    }
    requireNumber(x, "'" + function + "'");
    if (x instanceof Varying varying) {
      return Formulas.apply(function, varying.formula());
    }
    if (function.equals("log") && x.isZero()) {
      throw new ValueException(
          DiagnosticCode.NOT_FINITE, "the logarithm of zero is not finite", "");
    }
    return exact ? exactly(function, x) : rounded(function, x);
  }

  /** A power that is not whole, or whose base is a double. */
  Scalar power(Scalar base, Scalar exponent) {
    requireNumber(base, "a power that is not whole");
    requireNumber(exponent, "an exponent");
    if (base.isZero()) {
      if (Numbers.real(exponent).toDouble() <= 0 && !exponent.isZero()) {
        throw ValueException.divisionByZero();
      }
      return calculator.whole(exponent.isZero() ? 1 : 0);
    }
    if (base instanceof Real x && exponent instanceof Real y && Formulas.eitherVaries(x, y)) {
      return Formulas.power(x, y);
    }
    if (exact) {
      Scalar doubled = scalars.plus(exponent, exponent);
      if (!(doubled instanceof Real twice && Calculator.isWhole(twice))) {
        throw ValueException.notRational();
      }
      return calculator.power(Value.of(exactly("sqrt", base)), Value.of(twice)).at(0);
    }
    if (base instanceof Real x
        && exponent instanceof Real y
        && (x.toDouble() > 0 || Calculator.isWhole(y))) {
      return new Floating(realPower(x.toDouble(), y.toDouble()));
    }
    return rounded("exp", scalars.times(exponent, rounded("log", base)));
  }

  /** 10^-3 is the same double as 1e-3. */
  private static double realPower(double base, double exponent) {
    return base == 10 && exponent == Math.rint(exponent)
        ? Double.parseDouble("1e" + (long) exponent)
        : StrictMath.pow(base, exponent);
  }

  private Scalar exactly(String function, Scalar x) {
    if (function.equals("abs") && x instanceof Complex z) {
      Scalar conjugate = Complex.of(z.real(), (Real) Scalars.negate(z.imaginary()));
      return exactly("sqrt", scalars.times(z, conjugate));
    }
    if (x instanceof Real real) {
      BigFraction value = real.toFraction();
      if (function.equals("abs")) {
        return new Fraction(value.abs());
      }
      if (function.equals("sqrt")) {
        Fraction size =
            new Fraction(BigFraction.of(root(value.getNumerator()), root(value.getDenominator())));
        return value.signum() < 0 ? Complex.of(Scalar.ZERO, size) : size;
      }
      if (function.equals("log") ? value.equals(BigFraction.ONE) : x.isZero()) {
        return function.equals("exp") || function.equals("cos") ? Scalar.ONE : Scalar.ZERO;
      }
    }
    throw ValueException.notRational();
  }

  private static BigInteger root(BigInteger number) {
    BigInteger[] root = number.abs().sqrtAndRemainder();
    if (root[1].signum() != 0) {
      throw ValueException.notRational();
    }
    return root[0];
  }

  private Scalar rounded(String function, Scalar z) {
    double x = Numbers.real(z).toDouble();
    double y = Numbers.imaginary(z).toDouble();
    return switch (function) {
      case "abs" -> complex(Numbers.magnitude(z), 0);
      case "sqrt" -> squareRoot(x, y);
      case "exp" ->
          complex(StrictMath.exp(x) * StrictMath.cos(y), StrictMath.exp(x) * StrictMath.sin(y));
      case "log" -> complex(StrictMath.log(Numbers.magnitude(z)), StrictMath.atan2(y, x));
      case "sin" ->
          complex(StrictMath.sin(x) * StrictMath.cosh(y), StrictMath.cos(x) * StrictMath.sinh(y));
      case "cos" ->
          complex(StrictMath.cos(x) * StrictMath.cosh(y), -StrictMath.sin(x) * StrictMath.sinh(y));
      default ->
          y == 0
              ? complex(StrictMath.tan(x), 0)
              : scalars.over(rounded("sin", z), rounded("cos", z));
    };
  }

  private static Scalar squareRoot(double x, double y) {
    if (y == 0) {
      return x >= 0 ? complex(Math.sqrt(x), 0) : complex(0, Math.sqrt(-x));
    }
    double larger = Math.sqrt(Math.abs(x) / 2 + StrictMath.hypot(x, y) / 2);
    double smaller = Math.abs(y) / (2 * larger);
    return x >= 0
        ? complex(larger, Math.copySign(smaller, y))
        : complex(smaller, Math.copySign(larger, y));
  }

  private static Scalar complex(double real, double imaginary) {
    return Complex.of(new Floating(real), new Floating(imaginary));
  }

  private static void requireNumber(Scalar x, String use) {
    if (x instanceof Ratio) {
      throw new ValueException(
          DiagnosticCode.INVALID,
          "the variable cannot stand in " + use + ": the result is no rational function",
          "A dead time is a factor such as exp(-8*s), or the plant's 'delay'.");
    }
  }
}
