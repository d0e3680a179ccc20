package org.deadbeat.core.internal.lq;

import java.util.Optional;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Weighting;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Semidefinite;
import org.deadbeat.core.internal.system.Balancing;

/** The cost {@code x'Qx + u'Ru + 2x'Nu} over the whole state, with Q and R symmetric. */
public record Cost(Matrix q, Matrix r, Matrix n) {
  /** The cost {@code x'Qx + u'Ru}. */
  public static Cost of(Matrix q, Matrix r) {
    return new Cost(symmetric(q), symmetric(r), Matrix.zeros(q.rows(), r.rows()));
  }

  /**
   * A weighting's cost, with no weight on delay states that it leaves out.
   *
   * @throws DesignException if the weighting does not fit the plant
   */
  public static Cost of(Plant plant, Weighting weighting) {
    Matrix q = weighting.q();
    Matrix r = weighting.r();
    Matrix n = weighting.n();
    int order = plant.order();
    int m = plant.inputCount();
    int given = q.rows();
    if ((given != order && given != plant.ownOrder())
        || q.columns() != given
        || r.rows() != m
        || r.columns() != m
        || n.rows() != given
        || n.columns() != m) {
      throw new DesignException(
          DiagnosticCode.DIMENSION,
          Subject.GOAL,
          "'"
              + weighting.name()
              + "' has Q "
              + q.shape()
              + ", R "
              + r.shape()
              + " and N "
              + n.shape(),
          "The plant has " + plant.ownOrder() + " states and " + m + " inputs.");
    }
    if (!q.isFinite() || !r.isFinite() || !n.isFinite()) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE,
          Subject.GOAL,
          "'" + weighting.name() + "' holds NaN or infinity",
          "");
    }
    return new Cost(symmetric(padded(q, order, order)), symmetric(r), padded(n, order, m));
  }

  /** The part of a square matrix that a quadratic form sees. */
  public static Matrix symmetric(Matrix square) {
    int order = square.rows();
    double[] entries = square.toRowMajor();
    for (int i = 0; i < order; i++) {
      for (int j = 0; j < i; j++) {
        entries[i * order + j] = entries[i * order + j] / 2 + entries[j * order + i] / 2;
        entries[j * order + i] = entries[i * order + j];
      }
    }
    return Matrix.ofRowMajor(order, order, entries);
  }

  /** [Q N; N' R]. */
  public Matrix joined() {
    return q.beside(n).above(n.transpose().beside(r));
  }

  /** [H J], with independent rows, for which this is {@code |Hx + Ju|^2}; empty if indefinite. */
  public Optional<Matrix> factor() {
    return Semidefinite.factor(joined());
  }

  /** The same cost of balanced states and inputs. */
  Cost in(Balancing units) {
    return new Cost(
        units.states().rows(units.states().columns(q)),
        units.inputs().rows(units.inputs().columns(r)),
        units.states().rows(units.inputs().columns(n)));
  }

  /** Whether these units take no weight on a state out of the range of doubles. */
  boolean survives(Balancing units) {
    return IntStream.range(0, q.rows())
        .allMatch(
            i -> {
              double scaled = Math.abs(Scaling.shift(q.get(i, i), 2 * units.states().exponent(i)));
              return Double.isFinite(scaled)
                  && scaled >= Math.min(Math.abs(q.get(i, i)), Double.MIN_NORMAL);
            });
  }

  private static Matrix padded(Matrix m, int rows, int columns) {
    return Matrix.generate(
        rows, columns, (i, j) -> i < m.rows() && j < m.columns() ? m.get(i, j) : 0);
  }
}
