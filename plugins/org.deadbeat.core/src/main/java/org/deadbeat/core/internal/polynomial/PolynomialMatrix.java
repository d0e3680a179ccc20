package org.deadbeat.core.internal.polynomial;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;

/**
 * A matrix of polynomials in one variable.
 *
 * @param coefficients a matrix for each power, the constant term first; the last is not zero unless
 *     it is the only one
 */
public record PolynomialMatrix<T>(List<FieldMatrix<T>> coefficients) {
  public PolynomialMatrix {
    int count = coefficients.size();
    while (count > 1 && coefficients.get(count - 1).isZero()) {
      count--;
    }
    coefficients = List.copyOf(coefficients.subList(0, count));
  }

  public static <T> PolynomialMatrix<T> constant(FieldMatrix<T> matrix) {
    return new PolynomialMatrix<>(List.of(matrix));
  }

  /** The matrix with these coefficients for the powers from zero to the degree. */
  public static <T> PolynomialMatrix<T> generate(
      int degree, IntFunction<FieldMatrix<T>> coefficient) {
    return new PolynomialMatrix<>(IntStream.rangeClosed(0, degree).mapToObj(coefficient).toList());
  }

  public static <T> PolynomialMatrix<T> scalar(Field<T> field, Polynomial entry) {
    return of(field, List.of(List.of(entry)));
  }

  /** The matrix with these rows of entries. */
  public static <T> PolynomialMatrix<T> of(Field<T> field, List<List<Polynomial>> entries) {
    List<List<FieldMatrix<T>>> rows =
        entries.stream()
            .map(row -> row.stream().map(entry -> field.from(entry.coefficients())).toList())
            .toList();
    int terms = rows.stream().flatMap(List::stream).mapToInt(FieldMatrix::columns).max().orElse(0);
    return generate(
        Math.max(0, terms - 1),
        power ->
            FieldMatrix.generate(
                field,
                rows.size(),
                rows.get(0).size(),
                (i, j) -> {
                  FieldMatrix<T> entry = rows.get(i).get(j);
                  return power < entry.columns() ? entry.get(0, power) : field.zero();
                }));
  }

  public Field<T> field() {
    return coefficients.get(0).field();
  }

  public int rows() {
    return coefficients.get(0).rows();
  }

  public int columns() {
    return coefficients.get(0).columns();
  }

  /** The highest power; zero for any constant. */
  public int degree() {
    return coefficients.size() - 1;
  }

  /** The coefficient of any power, a negative one too. */
  public FieldMatrix<T> coefficient(int power) {
    return power >= 0 && power <= degree()
        ? coefficients.get(power)
        : FieldMatrix.zeros(field(), rows(), columns());
  }

  /** One entry of {@link #coefficient}. */
  public T get(int power, int row, int column) {
    return power >= 0 && power <= degree()
        ? coefficients.get(power).get(row, column)
        : field().zero();
  }

  public List<Integer> rowDegrees() {
    return IntStream.range(0, rows()).mapToObj(i -> rowRange(i, i + 1).degree()).toList();
  }

  /** For each row, its coefficients of the power given for it. */
  public FieldMatrix<T> rowCoefficients(List<Integer> powers) {
    return FieldMatrix.generate(field(), rows(), columns(), (i, j) -> get(powers.get(i), i, j));
  }

  /** For each column, its coefficients of the power given for it. */
  public FieldMatrix<T> columnCoefficients(List<Integer> powers) {
    return FieldMatrix.generate(field(), rows(), columns(), (i, j) -> get(powers.get(j), i, j));
  }

  /** A row of coefficients for each term. */
  public FieldMatrix<T> rowTerms(List<Term> terms) {
    return FieldMatrix.generate(
        field(),
        terms.size(),
        columns(),
        (i, j) -> get(terms.get(i).power(), terms.get(i).line(), j));
  }

  /** A column of coefficients for each term. */
  public FieldMatrix<T> columnTerms(List<Term> terms) {
    return FieldMatrix.generate(
        field(), rows(), terms.size(), (i, j) -> get(terms.get(j).power(), i, terms.get(j).line()));
  }

  /** Each row in the reciprocal variable, times the power given for it: from z to d, or back. */
  public PolynomialMatrix<T> reverseRows(List<Integer> degrees) {
    return generate(
        degrees.stream().mapToInt(Integer::intValue).max().orElse(0),
        power -> rowCoefficients(degrees.stream().map(degree -> degree - power).toList()));
  }

  /** Applies a linear map to each coefficient. */
  public PolynomialMatrix<T> map(UnaryOperator<FieldMatrix<T>> linear) {
    return new PolynomialMatrix<>(coefficients.stream().map(linear).toList());
  }

  public PolynomialMatrix<T> transpose() {
    return map(FieldMatrix::transpose);
  }

  public PolynomialMatrix<T> rowRange(int first, int end) {
    return map(coefficient -> coefficient.rowRange(first, end));
  }

  public PolynomialMatrix<T> columnRange(int first, int end) {
    return map(coefficient -> coefficient.columnRange(first, end));
  }

  public PolynomialMatrix<T> beside(PolynomialMatrix<T> right) {
    return generate(
        Math.max(degree(), right.degree()), k -> coefficient(k).beside(right.coefficient(k)));
  }

  public PolynomialMatrix<T> above(PolynomialMatrix<T> lower) {
    return generate(
        Math.max(degree(), lower.degree()), k -> coefficient(k).above(lower.coefficient(k)));
  }

  public PolynomialMatrix<T> plus(PolynomialMatrix<T> other) {
    return generate(
        Math.max(degree(), other.degree()), k -> coefficient(k).plus(other.coefficient(k)));
  }

  public PolynomialMatrix<T> minus(PolynomialMatrix<T> other) {
    return generate(
        Math.max(degree(), other.degree()), k -> coefficient(k).minus(other.coefficient(k)));
  }

  public PolynomialMatrix<T> negate() {
    return map(FieldMatrix::negate);
  }

  public PolynomialMatrix<T> times(FieldMatrix<T> right) {
    return map(coefficient -> coefficient.times(right));
  }

  public PolynomialMatrix<T> times(PolynomialMatrix<T> right) {
    return IntStream.rangeClosed(0, right.degree())
        .mapToObj(power -> times(right.coefficient(power)).shift(power))
        .reduce(PolynomialMatrix::plus)
        .orElseThrow();
  }

  /** {@code left * this}. */
  public PolynomialMatrix<T> after(FieldMatrix<T> left) {
    return map(left::times);
  }

  /** P(factor * x), where this is P(x). */
  public PolynomialMatrix<T> scaleVariable(T factor) {
    List<T> powers =
        Stream.iterate(field().one(), power -> field().multiply(power, factor))
            .limit(coefficients.size())
            .toList();
    return generate(degree(), k -> coefficient(k).scale(powers.get(k)));
  }

  /** This times a power of the variable. */
  public PolynomialMatrix<T> shift(int power) {
    return generate(degree() + power, k -> coefficient(k - power));
  }

  public boolean isZero() {
    return degree() == 0 && coefficient(0).isZero();
  }

  /** The largest magnitude of a coefficient. */
  public double maxAbs() {
    return coefficients.stream().mapToDouble(FieldMatrix::maxAbs).max().orElse(0);
  }

  public List<Matrix> toMatrices() {
    return coefficients.stream().map(FieldMatrix::toMatrix).toList();
  }
}
