package org.deadbeat.core.internal.field;

import java.util.List;
import org.deadbeat.core.internal.system.Staircase;

/**
 * A plant in staircase form, over any field. The reachable states come first, in blocks: the inputs
 * drive the first block, and each block drives the next, through matrices of full row rank. So
 * every rank that a method needs is known from here.
 *
 * @param a block upper Hessenberg on the reachable states, with zeros below them
 * @param b zero below the first block
 * @param sizes of the blocks, descending
 * @param states the plant's state is {@code basis} times this form's
 * @param inputs the plant's input is this times this form's
 */
public record ReachabilityForm<T>(
    FieldMatrix<T> a,
    FieldMatrix<T> b,
    List<Integer> sizes,
    Span<T> states,
    FieldMatrix<T> inputs) {

  public static <T> ReachabilityForm<T> of(FieldMatrix<T> a, FieldMatrix<T> b) {
    return a.field().staircase(a, b);
  }

  public Field<T> field() {
    return a.field();
  }

  public int order() {
    return a.rows();
  }

  /** The number of reachable states. */
  public int reachable() {
    return start(sizes.size());
  }

  /** The first state of a block, counted from zero. */
  public int start(int block) {
    return sizes.subList(0, block).stream().mapToInt(Integer::intValue).sum();
  }

  /** The reachability indices: descending, with no zeros. */
  public List<Integer> indices() {
    return Staircase.indicesOf(sizes);
  }

  /** What drives a block: the inputs for the first, and else the block before it. */
  public FieldMatrix<T> drive(int block) {
    return block == 0
        ? b.rowRange(0, sizes.get(0))
        : a.block(start(block), start(block + 1), start(block - 1), start(block));
  }

  /** The form with A less this multiple of the identity. */
  public ReachabilityForm<T> shifted(T centre) {
    FieldMatrix<T> moved = a.minus(FieldMatrix.diagonal(field(), order(), i -> centre));
    return new ReachabilityForm<>(moved, b, sizes, states, inputs);
  }

  /** The gain for the plant that this gain for the form amounts to. */
  public FieldMatrix<T> plantGain(FieldMatrix<T> gain) {
    return inputs.times(gain).times(states.coordinates());
  }
}
