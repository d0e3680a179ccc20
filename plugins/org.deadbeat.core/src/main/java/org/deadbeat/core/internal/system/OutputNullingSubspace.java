package org.deadbeat.core.internal.system;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;

/**
 * The largest subspace V* in which some input holds {@code y = C x + D u} at zero, by the
 * orthogonal reduction of Emami-Naeini and Van Dooren (1982), in O(n^3).
 *
 * <p>Outputs that no input acts on at once confine the state. The directions that they rule out
 * must stay zero at the next step too, so they become outputs of a smaller system. What is left in
 * the end is a system on V* whose D has independent rows.
 */
final class OutputNullingSubspace {
  private final double threshold;
  private final int inputs;

  /** An orthonormal basis as rows, that of V* first. */
  private final MpMatrix frame;

  /** [B A] and [D C] of what is left. */
  private MpMatrix dynamics;

  private MpMatrix outputs;
  private double smallestKept = Double.POSITIVE_INFINITY;

  /** Reduces a balanced system, taking pivots up to the threshold for zero. */
  OutputNullingSubspace(StateSpace pair, Matrix c, Matrix d, double threshold) {
    this.threshold = threshold;
    inputs = pair.inputs();
    Precision precision =
        pair.order() <= Staircase.EXTENDED_ORDER ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE;
    frame = precision.of(Matrix.identity(pair.order()));
    dynamics = precision.of(pair.b().beside(pair.a()));
    outputs = precision.of(d.beside(c));
    int before = pair.order() + 1;
    while (order() < before) {
      before = order();
      confine();
    }
  }

  /** The dimension of V*. */
  int order() {
    return dynamics.rows();
  }

  /** Orthogonal, with columns that span V* first. */
  Matrix basis() {
    return frame.toMatrix().transpose();
  }

  /** [B A] on V*. */
  Matrix dynamics() {
    return dynamics.toMatrix();
  }

  /** [D C] on V*: the input must make it vanish, and can. */
  Matrix constraints() {
    return outputs.toMatrix();
  }

  double smallestKept() {
    return smallestKept;
  }

  private void confine() {
    int n = order();
    Reflections direct = pivoted(outputs.columnRange(0, inputs), End.TOP);
    direct.applyTransposed(outputs, 0);
    MpMatrix blind = outputs.transposedBlock(direct.rank(), outputs.rows(), inputs, inputs + n);
    outputs = outputs.rowView(0, direct.rank());
    Reflections seen = pivoted(blind, End.BOTTOM);
    if (seen.rank() > 0) {
      int left = n - seen.rank();
      seen.applyTransposed(frame.rowView(0, n), 0);
      seen.applyTransposed(dynamics, 0);
      seen.applyToColumns(dynamics, n, inputs);
      seen.applyToColumns(outputs, outputs.rows(), inputs);
      outputs = outputs.above(dynamics.rowView(left, n)).columnRange(0, inputs + left);
      dynamics = dynamics.block(0, left, 0, inputs + left);
    }
  }

  private Reflections pivoted(MpMatrix panel, End end) {
    return Reflections.pivoted(
        panel,
        end,
        (taken, length) -> {
          smallestKept = length > threshold ? Math.min(smallestKept, length) : smallestKept;
          return length > threshold;
        });
  }
}
