package org.deadbeat.core.internal.polynomial;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Realization;

/**
 * The system {@code denominator y = numerator u}.
 *
 * @param denominator square
 * @param numerator with as many rows
 */
public record LeftFraction<T>(PolynomialMatrix<T> denominator, PolynomialMatrix<T> numerator) {
  /** The fraction whose two matrices stand side by side in one. */
  public static <T> LeftFraction<T> split(PolynomialMatrix<T> joined) {
    int outputs = joined.rows();
    return new LeftFraction<>(
        joined.columnRange(0, outputs), joined.columnRange(outputs, joined.columns()));
  }

  /**
   * The coprime, row-reduced fraction of the system whose signals are {@code [y; u] = signals w};
   * empty if rounding hides the rank of that matrix.
   */
  public static <T> Optional<LeftFraction<T>> annihilating(PolynomialMatrix<T> signals) {
    PolynomialMatrix<T> rows = new Resultant<>(signals.transpose()).kernel().transpose();
    if (rows.rows() != signals.rows() - signals.columns()) {
      return Optional.empty();
    }
    LeftFraction<T> parts = split(rows);
    return Optional.of(new LeftFraction<>(parts.denominator, parts.numerator.negate()));
  }

  public PolynomialMatrix<T> joined() {
    return denominator.beside(numerator);
  }

  /** The same system in the reciprocal variable: from d to z, or back. */
  public LeftFraction<T> reversed() {
    PolynomialMatrix<T> joined = joined();
    return split(joined.reverseRows(joined.rowDegrees()));
  }

  /** The same system, coprime and row reduced, by way of a column-reduced right fraction. */
  public Optional<LeftFraction<T>> reduced() {
    PolynomialMatrix<T> signals = new Resultant<>(denominator.beside(numerator.negate())).kernel();
    return signals.columns() == numerator.columns() ? annihilating(signals) : Optional.empty();
  }

  /** Whether the denominator has no inverse. */
  public boolean isSingular() {
    return new Resultant<>(denominator).kernel().columns() > 0;
  }

  /** Whether the highest powers of the rows fix y. The fraction is then row reduced and proper. */
  public boolean hasObserverForm() {
    return denominator.rowCoefficients(joined().rowDegrees()).isInvertible();
  }

  /**
   * Wolovich's observer form, with the variable as the advance: a chain of states for each row, as
   * long as its degree. It is observable, and minimal if the fraction is coprime.
   */
  public Realization<T> observerForm() {
    Field<T> field = denominator.field();
    List<Integer> degrees = joined().rowDegrees();
    List<Term> states = Term.below(degrees);
    int n = states.size();
    int outputs = denominator.rows();
    PolynomialMatrix<T> joined = joined().after(pivotScale(degrees));
    FieldMatrix<T> leading = joined.rowCoefficients(degrees);
    FieldMatrix<T> lower = joined.rowTerms(states);
    FieldMatrix<T> heads =
        FieldMatrix.pattern(
            field,
            outputs,
            n,
            (i, j) -> states.get(j).line() == i && states.get(j).power() == degrees.get(i) - 1);
    FieldMatrix<T> shift =
        FieldMatrix.pattern(field, n, n, (i, j) -> j == i + 1 && states.get(i).power() > 0);
    FieldMatrix<T> inverse = leading.columnRange(0, outputs).inverse();
    FieldMatrix<T> c = inverse.times(heads);
    FieldMatrix<T> d = inverse.times(leading.columnRange(outputs, joined.columns()));
    FieldMatrix<T> fromOutput = lower.columnRange(0, outputs);
    return new Realization<>(
        shift.minus(fromOutput.times(c)),
        lower.columnRange(outputs, joined.columns()).minus(fromOutput.times(d)),
        c,
        d);
  }

  /** Makes the largest leading coefficient of each row one, so its chain starts at an output. */
  private FieldMatrix<T> pivotScale(List<Integer> degrees) {
    Field<T> field = denominator.field();
    List<List<T>> rows = denominator.rowCoefficients(degrees).toRows();
    return FieldMatrix.diagonal(
        field, rows.size(), i -> field.invert(rows.get(i).get(field.largest(rows.get(i)))));
  }
}
