package org.deadbeat.core.internal.polynomial;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.internal.field.Decomposition;
import org.deadbeat.core.internal.field.Field;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.Span;

/**
 * Solves W X = 0 and W X = I in polynomial matrices, with the least degrees.
 *
 * <p>Equating coefficients gives a block Toeplitz system, Sylvester's resultant matrix. It is
 * compressed one block column, that is one degree of X, at a time; over the reals by orthogonal
 * factorisations. Each column of X is kept above its product W X. At each degree the new columns
 * fall into three kinds: those whose product reaches the top power of W in a new way, those whose
 * product is a new remainder below that power, and those whose product is zero. Only the second
 * kind, times the variable, can give anything new at the next degree. With N the sum of the row
 * degrees of W, that makes at most N + 1 steps and O(N^4) operations.
 */
public final class Resultant<T> {
  private final Field<T> field;
  private final int equations;
  private final int unknowns;
  private final List<Integer> degrees;
  private final FieldMatrix<T> rowScale;
  private final FieldMatrix<T> columnScale;

  /** Where each entry of a remainder stands in the product; the constant terms come first. */
  private final List<Term> places;

  /** The dimension of the remainders after each degree. */
  private final List<Integer> reached = new ArrayList<>();

  private final Pivots tops;
  private final Pivots remainders;
  private PolynomialMatrix<T> kernel;

  public Resultant(PolynomialMatrix<T> w) {
    field = w.field();
    equations = w.rows();
    unknowns = w.columns();
    rowScale = rowNormalizer(w);
    columnScale = rowNormalizer(w.after(rowScale).transpose());
    degrees = w.rowDegrees().stream().map(degree -> Math.max(1, degree)).toList();
    places = Term.below(degrees).stream().sorted(Comparator.comparingInt(Term::power)).toList();
    PolynomialMatrix<T> columns =
        PolynomialMatrix.constant(FieldMatrix.identity(field, unknowns))
            .above(w.after(rowScale).times(columnScale));
    kernel = columns.columnRange(0, 0);
    tops = new Pivots(equations, this::top);
    remainders = new Pivots(places.size(), this::remainder);
    for (int degree = 0; degree <= places.size() && columns.columns() > 0; degree++) {
      int before = remainders.span.dimension();
      kernel = kernel.beside(remainders.absorb(tops.absorb(columns)));
      reached.add(remainders.span.dimension());
      columns = remainders.columns.columnRange(before, remainders.span.dimension()).shift(1);
    }
  }

  /** A minimal basis of the solutions of W X = 0: column reduced, and of full rank everywhere. */
  public PolynomialMatrix<T> kernel() {
    return solution(kernel);
  }

  /**
   * The solution of W X = I in which every column, and every constant combination of columns, has
   * the least degree that its right side allows; empty if there is no solution.
   */
  public Optional<PolynomialMatrix<T>> rightInverse() {
    Pivots constants = new Pivots(equations, columns -> product(columns).coefficient(0));
    Pivots others =
        new Pivots(places.size() - equations, c -> remainder(c).rowRange(equations, places.size()));
    int first = 0;
    for (int end : reached) {
      constants.absorb(others.absorb(remainders.columns.columnRange(first, end)));
      first = end;
    }
    if (constants.span.dimension() < equations) {
      return Optional.empty();
    }
    FieldMatrix<T> mixing = constants.span.coordinates().times(rowScale);
    return Optional.of(solution(constants.columns.times(mixing)));
  }

  /** X in its own units, with no rounding noise to pass for a higher degree. */
  private PolynomialMatrix<T> solution(PolynomialMatrix<T> columns) {
    PolynomialMatrix<T> rows = columns.rowRange(0, unknowns).transpose();
    double[] sizes =
        IntStream.range(0, rows.rows())
            .mapToDouble(i -> rows.rowRange(i, i + 1).maxAbs())
            .toArray();
    return rows.map(c -> c.withoutNoise(i -> sizes[i])).transpose().after(columnScale);
  }

  private PolynomialMatrix<T> product(PolynomialMatrix<T> columns) {
    return columns.rowRange(unknowns, unknowns + equations);
  }

  private FieldMatrix<T> top(PolynomialMatrix<T> columns) {
    return product(columns).rowCoefficients(degrees);
  }

  private FieldMatrix<T> remainder(PolynomialMatrix<T> columns) {
    return product(columns).rowTerms(places);
  }

  private static <T> FieldMatrix<T> rowNormalizer(PolynomialMatrix<T> w) {
    return FieldMatrix.diagonal(
        w.field(), w.rows(), i -> w.field().normalizer(w.rowRange(i, i + 1).maxAbs()));
  }

  /** Columns for which one part of the product is a basis of all that has been seen there. */
  private final class Pivots {
    private final Function<PolynomialMatrix<T>, FieldMatrix<T>> part;
    private Span<T> span;
    private PolynomialMatrix<T> columns;

    Pivots(int length, Function<PolynomialMatrix<T>, FieldMatrix<T>> part) {
      this.part = part;
      span = Span.empty(field, length);
      columns = PolynomialMatrix.constant(FieldMatrix.zeros(field, unknowns + equations, 0));
    }

    /** Keeps what is new in that part, and returns the combinations in which it vanishes. */
    PolynomialMatrix<T> absorb(PolynomialMatrix<T> candidates) {
      double scale = Math.max(1, product(candidates).maxAbs());
      PolynomialMatrix<T> rest = clear(candidates);
      if (!field.isExact()) {
        rest = clear(rest);
      }
      Decomposition<T> found = part.apply(rest).decompose(scale);
      span = span.with(found);
      columns = columns.beside(rest.times(found.preimage()));
      return rest.times(found.kernel());
    }

    private PolynomialMatrix<T> clear(PolynomialMatrix<T> candidates) {
      return candidates.minus(columns.times(span.coordinates().times(part.apply(candidates))));
    }
  }
}
