package org.deadbeat.core.internal.poles;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The equation {@code A X - B U - X T = C} for a block T of order one or two. For a reachable pair
 * it has full rank whatever T is, so solving it takes no rank decision.
 *
 * <p>Unknowns are the columns of [X; U] one below the other, and right sides those of C.
 */
final class ShiftedPair {
  private final Qr rows;
  private final int free;

  ShiftedPair(StateSpace pair, Matrix block) {
    int order = pair.order();
    int height = order + pair.inputs();
    int width = block.rows();
    free = pair.inputs() * width;
    Matrix.Entries transposed =
        (unknown, equation) -> {
          int i = equation % order;
          int j = unknown % height;
          double shift = i == j ? block.get(unknown / height, equation / order) : 0;
          if (unknown / height != equation / order) {
            return -shift;
          }
          return j < order ? pair.a().get(i, j) - shift : -pair.b().get(i, j - order);
        };
    rows = new Qr(Matrix.generate(height * width, order * width, transposed));
  }

  /** An orthonormal basis of the solutions for C = 0. */
  Matrix kernel() {
    return rows.complement();
  }

  /** The least solution for each column of right sides; not finite if the pair is not reachable. */
  Matrix solve(Matrix sides) {
    Matrix head = Lu.solve(rows.triangle().transpose(), sides).orElse(sides.times(Double.NaN));
    return rows.apply(head.above(Matrix.zeros(free, sides.columns())));
  }

  /** The columns of a matrix, one below the other. */
  static Matrix stack(Matrix columns) {
    return Matrix.column(columns.transpose().toRowMajor());
  }

  /** Undoes {@link #stack}. */
  static Matrix unstack(Matrix stacked, int width) {
    return Matrix.ofRowMajor(width, stacked.rows() / width, stacked.toRowMajor()).transpose();
  }
}
