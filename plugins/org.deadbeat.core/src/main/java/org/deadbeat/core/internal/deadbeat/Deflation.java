package org.deadbeat.core.internal.deadbeat;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.multiprecision.Scratch;
import org.deadbeat.core.internal.system.Reduction;

/**
 * Every minimum-time gain of a controllable pair in staircase form, by orthogonal deflation in
 * O(n^3) (Van Dooren, BIT 24, 1984, here with unreachable states too). All is in balanced units.
 *
 * <p>Step k rotates to the front the states U_k that one input takes into those already split off,
 * solves for K U_k, and splits them off in turn. What is left is again a staircase. An input
 * direction that no longer acts on it is free on all of it.
 */
final class Deflation {
  /**
   * Input directions that do no harm on the states that need this step or a later one.
   *
   * @param inputs orthonormal columns
   * @param states how many such states there are: the last so many of the U_k
   */
  record Freedom(MpMatrix inputs, int states) {}

  private record Rotation(int offset, int size, Reflections q) {}

  private final Reduction reduction;
  private final Precision precision;
  private final int order;
  private final Scratch space = new Scratch();
  private final List<Rotation> rotations = new ArrayList<>();
  private final List<Freedom> freedoms = new ArrayList<>();
  private final MpMatrix gainTransposed;

  /** The input directions that still act, as columns. */
  private MpMatrix live;

  /** What is left of A, and of B times {@link #live}. */
  private MpMatrix a;

  private MpMatrix b;

  Deflation(Reduction reduction) {
    this.reduction = reduction;
    a = reduction.a();
    b = reduction.b();
    precision = a.precision();
    order = a.rows();
    live = precision.of(Matrix.identity(b.columns()));
    gainTransposed = precision.zeros(order, b.columns());
    List<Integer> reached = reduction.reached();
    List<Integer> dying = reduction.dying();
    for (int step = 0; a.rows() > 0; step++) {
      deflate(
          reached.subList(Math.min(step, reached.size()), reached.size()),
          step < dying.size() ? dying.get(step) : 0);
    }
    restore(gainTransposed);
  }

  /** The minimum-time gain with the least norm in balanced units. */
  MpMatrix gain() {
    return gainTransposed.transpose();
  }

  /** In the order of the steps, so each has fewer states than the one before. */
  List<Freedom> freedoms() {
    return freedoms;
  }

  /** The last so many columns of [U_1 ... U_p]. */
  MpMatrix lastStates(int count) {
    MpMatrix columns =
        precision.of(Matrix.generate(order, count, (i, j) -> i == order - count + j ? 1 : 0));
    restore(columns);
    return columns;
  }

  /** One step, on reachable blocks of these sizes followed by states that die at once. */
  private void deflate(List<Integer> blocks, int dying) {
    int size = a.rows();
    int done = order - size;
    int rank = blocks.isEmpty() ? 0 : blocks.get(0);
    int width = rank + dying;
    List<Rotation> sweep = sweep(blocks, dying);
    MpMatrix triangle = compressInputs(rank, size);
    MpMatrix gain = live.times(triangle.solveUpper(a.block(0, rank, 0, width)));
    gainTransposed.putTransposed(done, 0, gain);
    for (Rotation rotation : sweep) {
      int end = rotation.offset() + rotation.size();
      rotation
          .q()
          .applyTransposed(
              a.rowView(rotation.offset(), end), Math.max(width, rotation.offset()), space);
      if (rotation.offset() == 0) {
        rotation.q().applyTransposed(b.rowView(0, end), 0, space);
      }
      rotations.add(new Rotation(done + rotation.offset(), rotation.size(), rotation.q()));
    }
    a = a.block(width, size, width, size);
    b = b.rowView(width, size);
  }

  /** Rotates columns, from the last block up, until the leading ones are zero below block one. */
  private List<Rotation> sweep(List<Integer> blocks, int dying) {
    List<Rotation> sweep = new ArrayList<>();
    int endRow = blocks.stream().mapToInt(Integer::intValue).sum();
    for (int i = blocks.size() - 1; i > 0; i--) {
      int firstRow = endRow - blocks.get(i);
      int first = firstRow - blocks.get(i - 1);
      int end = endRow + dying;
      Reflections q = Reflections.of(a.transposedBlock(firstRow, endRow, first, end), End.BOTTOM);
      q.applyToColumns(a, firstRow, first, space);
      a.putTransposed(firstRow, first, q.reduced());
      sweep.add(new Rotation(first, end - first, q));
      endRow = firstRow;
    }
    return sweep;
  }

  /** Rotates the inputs until the top block of B is [0 R], frees the first ones, and returns R. */
  private MpMatrix compressInputs(int rank, int states) {
    int count = live.columns();
    Reflections q = Reflections.of(b.transposedBlock(0, rank, 0, count), End.BOTTOM);
    q.applyToColumns(live, live.rows(), 0, space);
    if (rank < count) {
      freedoms.add(new Freedom(live.columnRange(0, count - rank), states));
    }
    live = live.columnRange(count - rank, count);
    MpMatrix triangle = q.reduced().transposedBlock(count - rank, count, 0, rank);
    b = precision.zeros(states, rank);
    b.put(0, 0, triangle);
    return triangle;
  }

  private void restore(MpMatrix columns) {
    for (int k = rotations.size() - 1; k >= 0; k--) {
      Rotation rotation = rotations.get(k);
      rotation
          .q()
          .apply(columns.rowView(rotation.offset(), rotation.offset() + rotation.size()), space);
    }
    reduction.restore(columns);
  }
}
