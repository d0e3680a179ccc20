package org.deadbeat.core.internal.field;

import java.util.List;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Matrix;

/**
 * The numbers that an algorithm runs on. The defaults suit exact fields; {@link Reals} replaces
 * them by orthogonal methods.
 *
 * @param <T> one number
 */
public interface Field<T> {
  /** The field for one job in this arithmetic. */
  static Field<?> of(Arithmetic arithmetic) {
    if (arithmetic instanceof Arithmetic.Modulo modulo) {
      return new PrimeField(modulo.prime());
    }
    return arithmetic instanceof Arithmetic.Rational ? new Rationals() : Reals.FIELD;
  }

  T zero();

  T one();

  T add(T left, T right);

  T negate(T value);

  default T subtract(T left, T right) {
    return add(left, negate(right));
  }

  T multiply(T left, T right);

  T invert(T value);

  boolean isZero(T value);

  /** The absolute value, as far as the field has one. */
  double magnitude(T value);

  /** The matrix in this field. */
  FieldMatrix<T> from(Matrix matrix);

  /** The matrix for the world outside, exact if the field is. */
  Matrix toMatrix(FieldMatrix<T> matrix);

  /** Whether no operation rounds. */
  default boolean isExact() {
    return true;
  }

  /** A factor that brings numbers of this size near one, where rounding makes that matter. */
  default T normalizer(double size) {
    return one();
  }

  /** The place of the first of the largest values. */
  default int largest(List<T> values) {
    int best = 0;
    for (int i = 1; i < values.size(); i++) {
      if (isZero(values.get(best)) || magnitude(values.get(i)) > magnitude(values.get(best))) {
        best = i;
      }
    }
    return best;
  }

  default FieldMatrix<T> product(FieldMatrix<T> left, FieldMatrix<T> right) {
    return FieldMatrix.generate(
        this,
        left.rows(),
        right.columns(),
        (i, j) -> {
          T sum = zero();
          for (int k = 0; k < left.columns(); k++) {
            if (!isZero(left.get(i, k)) && !isZero(right.get(k, j))) {
              sum = add(sum, multiply(left.get(i, k), right.get(k, j)));
            }
          }
          return sum;
        });
  }

  /**
   * Reveals the rank.
   *
   * @param scale the size of the numbers that the matrix was computed from, against which rounding
   *     is judged; zero if the rank is known to be full
   */
  default Decomposition<T> decompose(FieldMatrix<T> matrix, double scale) {
    return Elimination.decompose(matrix);
  }

  /** The X of X M = right, for a square M known to be invertible. */
  default FieldMatrix<T> divide(FieldMatrix<T> right, FieldMatrix<T> square) {
    return right.times(decompose(square, 0).inverse());
  }

  /** The staircase form of a plant. */
  default ReachabilityForm<T> staircase(FieldMatrix<T> a, FieldMatrix<T> b) {
    return Elimination.staircase(a, b);
  }
}
