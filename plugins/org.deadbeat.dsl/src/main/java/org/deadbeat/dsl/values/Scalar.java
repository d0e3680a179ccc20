package org.deadbeat.dsl.values;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.formula.Formula;

/** One entry of a value. */
public sealed interface Scalar {
  Fraction ZERO = new Fraction(BigFraction.ZERO);
  Fraction ONE = new Fraction(BigFraction.ONE);

  boolean isZero();

  /** A number on the real line. */
  sealed interface Real extends Scalar {
    /** The nearest double. */
    double toDouble();

    /** Exactly this number. */
    BigFraction toFraction();
  }

  /**
   * A finite double.
   *
   * @param value the number
   */
  record Floating(double value) implements Real {
    public Floating {
      if (!Double.isFinite(value)) {
        throw ValueException.overflow();
      }
    }

    @Override
    public boolean isZero() {
      return value == 0;
    }

    @Override
    public double toDouble() {
      return value;
    }

    @Override
    public BigFraction toFraction() {
      return BigFraction.from(value);
    }
  }

  /**
   * A rational number.
   *
   * @param value the number
   */
  record Fraction(BigFraction value) implements Real {
    /** The fraction that a decimal spells. */
    public static Fraction of(BigDecimal decimal) {
      if (decimal.signum() == 0) {
        return ZERO;
      }
      if (decimal.precision() + Math.abs((long) decimal.scale()) > 5000) {
        throw Budget.growth();
      }
      BigInteger power = BigInteger.TEN.pow(Math.abs(decimal.scale()));
      return new Fraction(
          decimal.scale() > 0
              ? BigFraction.of(decimal.unscaledValue(), power)
              : BigFraction.of(decimal.unscaledValue().multiply(power)));
    }

    @Override
    public boolean isZero() {
      return value.signum() == 0;
    }

    @Override
    public double toDouble() {
      return new Floating(Matrix.exact(1, 1, (row, column) -> value).get(0, 0)).value();
    }

    @Override
    public BigFraction toFraction() {
      return value;
    }
  }

  /**
   * A real number that depends on a varied constant. It refuses whatever needs one value of it.
   *
   * @param formula how it follows from the constants
   */
  record Varying(Formula formula) implements Real {
    @Override
    public boolean isZero() {
      return false;
    }

    @Override
    public double toDouble() {
      throw Formulas.notANumber();
    }

    @Override
    public BigFraction toFraction() {
      throw Formulas.notANumber();
    }
  }

  /**
   * A number off the real line.
   *
   * @param real its real part
   * @param imaginary its imaginary part, which is not zero
   */
  record Complex(Real real, Real imaginary) implements Scalar {
    /** The number with these parts, which is real if it can be. */
    public static Scalar of(Real real, Real imaginary) {
      return imaginary.isZero() ? real : new Complex(real, imaginary);
    }

    @Override
    public boolean isZero() {
      return false;
    }
  }

  /**
   * A rational function that is not written as a constant. Its coefficients are exact numbers, the
   * constant term first and the last not zero. Common factors may remain.
   *
   * @param numerator its coefficients
   * @param denominator its coefficients
   * @param deadTime T in a further factor exp(-T s); mostly zero
   */
  record Ratio(List<Scalar> numerator, List<Scalar> denominator, Real deadTime) implements Scalar {
    /** The variable itself: s, z or d. */
    public static final Ratio VARIABLE = new Ratio(List.of(ZERO, ONE), List.of(ONE));

    public Ratio(List<Scalar> numerator, List<Scalar> denominator) {
      this(numerator, denominator, ZERO);
    }

    @Override
    public boolean isZero() {
      return numerator.isEmpty();
    }

    public boolean isPolynomial() {
      return denominator.size() == 1 && deadTime.isZero();
    }
  }
}
