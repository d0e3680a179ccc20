package org.deadbeat.dsl.values;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.values.Scalar.Complex;
import org.deadbeat.dsl.values.Scalar.Floating;
import org.deadbeat.dsl.values.Scalar.Fraction;
import org.deadbeat.dsl.values.Scalar.Real;
import org.deadbeat.dsl.values.Value.Doubles;

/**
 * The operators of the language, for one expression: it keeps count of the work. Each throws {@link
 * ValueException} where there is no result.
 */
public final class Calculator {
  private final boolean exact;
  private final Budget budget = new Budget();
  private final Scalars scalars = new Scalars(budget);

  /** An exact calculator reads 0.1 as 1/10, and refuses what is not rational. */
  public Calculator(boolean exact) {
    this.exact = exact;
  }

  /** The value of a numeral, which may be signed or imaginary, times a power of ten. */
  public Scalar numeral(String text, int powerOfTen) {
    if (text.endsWith("i") || text.endsWith("j")) {
      Scalar size = numeral(text.substring(0, text.length() - 1), powerOfTen);
      return Complex.of(whole(0), (Real) size);
    }
    double nearest = parse(text, powerOfTen);
    if (!exact) {
      return new Floating(nearest);
    }
    if (text.length() > 5000) {
      throw Budget.growth();
    }
    return nearest == 0
        ? Scalar.ZERO
        : Fraction.of(new BigDecimal(text).scaleByPowerOfTen(powerOfTen));
  }

  /** One row of real numerals times a power of ten. */
  public Value numerals(List<String> texts, int powerOfTen) {
    Budget.checkSize(1, texts.size(), !exact);
    return exact
        ? Value.generate(1, texts.size(), (i, j) -> numeral(texts.get(j), powerOfTen))
        : new Doubles(Matrix.generate(1, texts.size(), (i, j) -> parse(texts.get(j), powerOfTen)));
  }

  /** Numbers from a data file; exactly, they are the decimals that they spell. */
  public Value data(Matrix data) {
    return exact
        ? Value.generate(
            data.rows(), data.columns(), (i, j) -> Fraction.of(Figures.decimal(data.get(i, j))))
        : new Doubles(data);
  }

  public Value pi() {
    if (exact) {
      throw ValueException.notRational();
    }
    return Value.of(new Floating(Math.PI));
  }

  public Value negate(Value x) {
    if (x instanceof Doubles a && !x.isScalar()) {
      budget.spendElements(x.size());
      return new Doubles(a.matrix().negate());
    }
    return map(x, Scalars::negate);
  }

  public Value transpose(Value x) {
    budget.spendElements(x.size());
    return x instanceof Doubles a
        ? new Doubles(a.matrix().transpose())
        : Value.generate(x.columns(), x.rows(), (i, j) -> x.at(j, i));
  }

  public Value plus(Value x, Value y) {
    Value larger = x.isScalar() ? y : x;
    if (x.isScalar() != y.isScalar() && larger.rows() == larger.columns()) {
      throw new ValueException(
          DiagnosticCode.DIMENSION,
          "it is unclear how a number adds to a " + larger.shape() + " matrix",
          "Multiply it by eye(N) for the diagonal, or by ones(N) for every entry."
              .replace("N", Integer.toString(larger.rows())));
    }
    if (!x.isScalar() && !y.isScalar() && (x.rows() != y.rows() || x.columns() != y.columns())) {
      throw mismatch("added to or taken from", y, x, "Both must have the same size.");
    }
    budget.spendElements(larger.size());
    if (x instanceof Doubles a && y instanceof Doubles b) {
      return new Doubles(
          Matrix.generate(
              larger.rows(), larger.columns(), (i, j) -> spread(a, i, j) + spread(b, i, j)));
    }
    return Value.generate(
        larger.rows(),
        larger.columns(),
        (i, j) ->
            scalars.plus(x.isScalar() ? x.at(0) : x.at(i, j), y.isScalar() ? y.at(0) : y.at(i, j)));
  }

  public Value times(Value x, Value y) {
    if (x.isScalar() || y.isScalar()) {
      Scalar factor = (x.isScalar() ? x : y).at(0);
      Value other = x.isScalar() ? y : x;
      if (factor instanceof Floating number && other instanceof Doubles a) {
        budget.spendElements(other.size());
        return new Doubles(a.matrix().times(number.value()));
      }
      return map(other, entry -> scalars.times(factor, entry));
    }
    if (x.columns() != y.rows()) {
      throw mismatch("multiplied by", x, y, "The first needs a column for each row of the second.");
    }
    if (x instanceof Doubles a && y instanceof Doubles b) {
      Budget.checkSize(x.rows(), y.columns(), true);
      budget.spendFlops(2.0 * x.size() * y.columns());
      budget.spendElements((double) x.rows() * y.columns());
      return new Doubles(a.matrix().times(b.matrix()));
    }
    return Value.generate(x.rows(), y.columns(), (i, j) -> dot(x, i, y, j));
  }

  /** {@code x / y}. */
  public Value over(Value x, Value y) {
    if (!y.isScalar()) {
      if (y.rows() != y.columns() || x.columns() != y.columns()) {
        throw mismatch("divided by", x, y, "The divisor must be square and as wide as the other.");
      }
      return transpose(under(transpose(y), transpose(x)));
    }
    Scalar divisor = y.at(0);
    if (divisor.isZero()) {
      throw ValueException.divisionByZero();
    }
    if (x instanceof Doubles a && divisor instanceof Floating number) {
      budget.spendElements(x.size());
      return new Doubles(
          Matrix.generate(x.rows(), x.columns(), (i, j) -> a.matrix().get(i, j) / number.value()));
    }
    return map(x, entry -> scalars.over(entry, divisor));
  }

  /** {@code x \ y}. */
  public Value under(Value x, Value y) {
    if (x.isScalar()) {
      return over(y, x);
    }
    if (x.rows() != x.columns() || x.rows() != y.rows()) {
      String remedy = "The divisor must be square and as tall as the other.";
      throw mismatch("divided from the left by", y, x, remedy);
    }
    return new Division(this).solve(x, y);
  }

  public Value power(Value base, Value exponent) {
    if (!exponent.isScalar() || base.rows() != base.columns()) {
      throw mismatch(
          "raised to", base, exponent, "The base must be square, and the exponent a number.");
    }
    Scalar power = exponent.at(0);
    boolean whole = power instanceof Real real && isWhole(real);
    if (base.isScalar() && (!whole || base instanceof Doubles)) {
      return Value.of(new Elementary(this).power(base.at(0), power));
    }
    if (!whole) {
      throw new ValueException(
          DiagnosticCode.INVALID, "a matrix can be raised only to a whole power", "");
    }
    BigFraction fraction = ((Real) power).toFraction();
    BigInteger count = fraction.getNumerator().abs();
    Value result = identity(base.rows(), base.rows());
    Value factor = fraction.signum() < 0 ? under(base, result) : base;
    for (int bit = count.bitLength() - 1; bit >= 0; bit--) {
      boolean first = bit == count.bitLength() - 1;
      result = first ? factor : times(result, result);
      result = !first && count.testBit(bit) ? times(result, factor) : result;
    }
    return result;
  }

  /** Calls a built-in function other than {@code load}. */
  public Value call(String function, List<Value> arguments) {
    return new Functions(this).call(function, arguments);
  }

  /** Starts a matrix of blocks. */
  public Blocks blocks() {
    return new Blocks(budget);
  }

  boolean isExact() {
    return exact;
  }

  Budget budget() {
    return budget;
  }

  Scalars scalars() {
    return scalars;
  }

  Real whole(int number) {
    if (!exact) {
      return new Floating(number);
    }
    return number == 0
        ? Scalar.ZERO
        : number == 1 ? Scalar.ONE : new Fraction(BigFraction.of(number));
  }

  Value identity(int rows, int columns) {
    return filled(rows, columns, (i, j) -> i == j ? 1 : 0);
  }

  /** A matrix of small whole numbers. */
  Value filled(int rows, int columns, Matrix.Entries entries) {
    budget.spendElements((double) rows * columns);
    return exact
        ? Value.generate(rows, columns, (i, j) -> whole((int) entries.at(i, j)))
        : new Doubles(Matrix.generate(rows, columns, entries));
  }

  Value map(Value x, UnaryOperator<Scalar> function) {
    budget.spendElements(x.size());
    return x.isScalar()
        ? Value.of(function.apply(x.at(0)))
        : Value.generate(x.rows(), x.columns(), (i, j) -> function.apply(x.at(i, j)));
  }

  static boolean isWhole(Real number) {
    if (number instanceof Scalar.Varying) {
      return false;
    }
    return number instanceof Fraction fraction
        ? fraction.value().getDenominator().abs().equals(BigInteger.ONE)
        : number.toDouble() == Math.rint(number.toDouble());
  }

  private Scalar dot(Value x, int row, Value y, int column) {
    budget.spendElements(x.columns());
    Scalar sum = whole(0);
    for (int k = 0; k < x.columns(); k++) {
      if (!x.at(row, k).isZero() && !y.at(k, column).isZero()) {
        Scalar term = scalars.times(x.at(row, k), y.at(k, column));
        sum = sum.isZero() ? term : scalars.plus(sum, term);
      }
    }
    return sum;
  }

  private static double spread(Doubles x, int row, int column) {
    return x.isScalar() ? x.matrix().get(0, 0) : x.matrix().get(row, column);
  }

  /** The power of ten joins the exponent, so the number is rounded once. */
  private static double parse(String text, int powerOfTen) {
    int mark = Math.max(text.indexOf('e'), text.indexOf('E'));
    String digits = mark < 0 ? text : text.substring(0, mark);
    double number;
    if (powerOfTen == 0) {
      number = Double.parseDouble(text);
    } else {
      double exponent = mark < 0 ? 0 : Double.parseDouble(text.substring(mark + 1));
      number = Double.parseDouble(digits + "e" + (long) (exponent + powerOfTen));
    }
    if (Double.isInfinite(number)) {
      throw new ValueException(
          DiagnosticCode.NOT_FINITE, "a number here is too large for a double", "");
    }
    if (number == 0 && digits.chars().anyMatch(digit -> digit >= '1' && digit <= '9')) {
      throw new ValueException(
          DiagnosticCode.NOT_FINITE, "a number here is too small for a double", "");
    }
    return number;
  }

  private static ValueException mismatch(String operation, Value x, Value y, String remedy) {
    String message = describe(x) + " cannot be " + operation + " " + describe(y);
    return new ValueException(DiagnosticCode.DIMENSION, message, remedy);
  }

  private static String describe(Value x) {
    return x.isScalar() ? "a number" : "a " + x.shape() + " matrix";
  }
}
