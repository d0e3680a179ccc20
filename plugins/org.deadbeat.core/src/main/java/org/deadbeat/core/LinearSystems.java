package org.deadbeat.core;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.internal.field.Decomposition;
import org.deadbeat.core.internal.field.ExactFraction;
import org.deadbeat.core.internal.field.Rationals;
import org.deadbeat.core.internal.linalg.Lu;

/** Solves {@code A X = B} for a square A, with the solvers that the design methods use. */
public final class LinearSystems {
  /** With a larger condition number, after scaling, no digit of an inverse can be trusted. */
  private static final double SINGULAR = 1e15;

  private LinearSystems() {}

  /**
   * By LU. Rows and columns are first scaled by powers of two, so that units do not matter.
   *
   * @return absent if A is singular to working precision; infinite where X overflows
   */
  public static Optional<Matrix> solve(Matrix a, Matrix b) {
    checkShapes(a, b);
    int order = a.rows();
    double[] rows = scales(a);
    Matrix scaledRows = Matrix.generate(order, order, (i, j) -> a.get(i, j) * rows[i]);
    double[] columns = scales(scaledRows.transpose());
    Matrix scaled = Matrix.generate(order, order, (i, j) -> scaledRows.get(i, j) * columns[j]);
    double norm = Matrix.generate(1, order, (i, j) -> 1).times(scaled.abs()).maxAbs();
    if (Lu.inverse(scaled)
        .filter(inverse -> norm * sumOfSizes(inverse) <= SINGULAR * order)
        .isEmpty()) {
      return Optional.empty();
    }
    Optional<Matrix> x =
        Lu.solve(scaled, Matrix.generate(order, b.columns(), (i, j) -> b.get(i, j) * rows[i]));
    return Optional.of(
        Matrix.generate(
            order,
            b.columns(),
            (i, j) -> x.isPresent() ? x.get().get(i, j) * columns[i] : Double.POSITIVE_INFINITY));
  }

  /**
   * By elimination in fractions.
   *
   * @return absent if A is singular
   * @throws DesignException with {@code limit} if the fractions grow too long
   */
  public static Optional<Matrix> solveExactly(Matrix a, Matrix b) {
    checkShapes(a, b);
    Rationals field = new Rationals();
    Decomposition<ExactFraction> parts = field.from(a).decompose(0);
    return parts.rank() < a.rows()
        ? Optional.empty()
        : Optional.of(parts.preimage().times(parts.coordinates().times(field.from(b))).toMatrix());
  }

  private static void checkShapes(Matrix a, Matrix b) {
    if (a.rows() != a.columns() || a.rows() != b.rows()) {
      throw new IllegalArgumentException(b.shape() + " cannot be divided by " + a.shape());
    }
  }

  private static double sumOfSizes(Matrix matrix) {
    return Arrays.stream(matrix.toRowMajor()).map(Math::abs).sum();
  }

  private static double[] scales(Matrix matrix) {
    return IntStream.range(0, matrix.rows())
        .mapToDouble(i -> Math.scalb(1.0, -Math.getExponent(matrix.rowRange(i, i + 1).maxAbs())))
        .toArray();
  }
}
