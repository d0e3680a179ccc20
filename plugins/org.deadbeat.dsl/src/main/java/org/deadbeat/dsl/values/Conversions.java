package org.deadbeat.dsl.values;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.dsl.values.Scalar.Ratio;
import org.deadbeat.dsl.values.Scalar.Real;
import org.deadbeat.dsl.values.Value.Doubles;

/** Turns values into what the core takes. Each throws {@link ValueException} for a wrong kind. */
public final class Conversions {
  /** What rounding leaves of an imaginary part when conjugate factors are multiplied. */
  private static final double ROUNDING = 1e-13;

  private Conversions() {}

  /** The real matrix, with its fractions if asked; {@code what} names it in a message. */
  public static Matrix matrix(Value value, boolean exact, String what) {
    if (value instanceof Doubles doubles && !exact) {
      return doubles.matrix();
    }
    Matrix matrix =
        exact
            ? Matrix.exact(
                value.rows(), value.columns(), (i, j) -> real(value.at(i, j), what).toFraction())
            : Matrix.generate(
                value.rows(), value.columns(), (i, j) -> real(value.at(i, j), what).toDouble());
    if (!matrix.isFinite()) {
      throw ValueException.overflow();
    }
    return matrix;
  }

  /** The exact value of a matrix. */
  public static Value value(Matrix matrix) {
    return Value.generate(
        matrix.rows(), matrix.columns(), (i, j) -> new Scalar.Fraction(matrix.fraction(i, j)));
  }

  public static double number(Value value, String what) {
    if (!value.isScalar()) {
      String message = what + " must be one number, not a " + value.shape() + " matrix";
      throw new ValueException(DiagnosticCode.DIMENSION, message, "");
    }
    return real(value.at(0), what).toDouble();
  }

  /** The entries, row by row, of a value that holds no variable. */
  public static List<Complex> complexes(Value value) {
    return IntStream.range(0, value.size())
        .mapToObj(value::at)
        .map(z -> Complex.ofCartesian(Numbers.real(z).toDouble(), Numbers.imaginary(z).toDouble()))
        .toList();
  }

  public static boolean isPolynomial(Value value) {
    return IntStream.range(0, value.size())
        .allMatch(k -> !(value.at(k) instanceof Ratio ratio) || ratio.isPolynomial());
  }

  /** T, for an entry with a factor exp(-T s); otherwise zero. */
  public static double deadTime(Scalar entry) {
    return Scalars.asRatio(entry).deadTime().toDouble();
  }

  /** Without any {@link #deadTime}. */
  public static Polynomial numerator(Scalar entry, boolean exact) {
    return polynomial(Scalars.asRatio(entry).numerator(), exact);
  }

  public static Polynomial denominator(Scalar entry, boolean exact) {
    return polynomial(Scalars.asRatio(entry).denominator(), exact);
  }

  private static Polynomial polynomial(List<Scalar> coefficients, boolean exact) {
    List<Scalar> terms = coefficients.isEmpty() ? List.of(Scalar.ZERO) : coefficients;
    Value row =
        Value.generate(1, terms.size(), (i, j) -> exact ? terms.get(j) : tidied(terms.get(j)));
    return new Polynomial(matrix(row, exact, "each coefficient"));
  }

  private static Scalar tidied(Scalar z) {
    boolean real = Math.abs(Numbers.imaginary(z).toDouble()) <= ROUNDING * Numbers.magnitude(z);
    return real ? Numbers.real(z) : z;
  }

  private static Real real(Scalar entry, String what) {
    if (entry instanceof Real real) {
      return real;
    }
    throw new ValueException(
        DiagnosticCode.INVALID,
        what + " must be real, not complex",
        "Look for an imaginary number with no conjugate, or a root or logarithm below zero.");
  }
}
