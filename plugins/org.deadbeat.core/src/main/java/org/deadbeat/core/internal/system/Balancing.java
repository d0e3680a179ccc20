package org.deadbeat.core.internal.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * Units for states and inputs, x = S x~ and u = T u~, to compute in.
 *
 * <p>For judging ranks, each state is measured by its strongest chain of couplings from an input.
 * Then no entry of A or B exceeds {@code 2^(level+1)}, and each state that an input can touch hangs
 * on entries of about that size, whatever units the plant came in.
 *
 * @param states S
 * @param inputs T
 * @param level about the exponent of the strongest cycle of couplings, which no units can change
 */
public record Balancing(Scaling states, Scaling inputs, int level) {
  private static final int FAR = 8;

  /** Starts from every input at once, each weighed by its column of B as it was written. */
  public static Balancing balancing(StateSpace pair) {
    Couplings couplings = new Couplings(pair);
    int level = couplings.level();
    int[] scales = couplings.unknownScales();
    Scaling columns = Scaling.ofColumns(pair.b());
    for (int k = 0; k < pair.inputs(); k++) {
      scales[pair.order() + k] = columns.exponent(k) + level;
    }
    return of(pair, couplings.complete(scales, level), level);
  }

  /**
   * Starts from one input and weighs the others against it. Powers of two in the plant's units have
   * no effect on the result, but a speck of noise in that input's column can unbalance it.
   */
  public static Balancing invariant(StateSpace pair) {
    Couplings couplings = new Couplings(pair);
    int level = couplings.level();
    return of(pair, couplings.complete(couplings.unknownScales(), level), level);
  }

  /**
   * The plant's own units, changed only as far as Osborne's balancing of A asks, and with each
   * column of B about as large as A. They hide weak couplings, but keep a nearly normal A so, which
   * eigenvalues and Riccati equations need.
   */
  public static Balancing mild(StateSpace pair) {
    Scaling states = Scaling.balancing(pair.a());
    double largest = states.similar(pair.a()).maxAbs();
    int level = largest == 0 ? 0 : Math.getExponent(largest);
    Scaling columns = Scaling.ofColumns(states.inverse().rows(pair.b()));
    int[] inputs =
        IntStream.range(0, pair.inputs()).map(k -> columns.exponent(k) + level).toArray();
    return new Balancing(states, new Scaling(inputs), level);
  }

  private static Balancing of(StateSpace pair, int[] scales, int level) {
    return new Balancing(
        new Scaling(Arrays.copyOf(scales, pair.order())),
        new Scaling(Arrays.copyOfRange(scales, pair.order(), scales.length)),
        level);
  }

  /** (S^-1 A S, S^-1 B T). */
  public StateSpace balance(StateSpace pair) {
    return new StateSpace(
        states.similar(pair.a()), inputs.columns(states.inverse().rows(pair.b())));
  }

  /** The gain T K~ S^-1 in the plant's own units. */
  public Matrix restoreGain(Matrix balanced) {
    return states.inverse().columns(inputs.rows(balanced));
  }

  /** Balances [B A] in place, and divides it by {@code 2^level}, which changes no deadbeat gain. */
  public void normalize(MpMatrix inputsThenStates) {
    int m = inputs.order();
    int[] byRow = new int[inputsThenStates.rows()];
    int[] byColumn = new int[inputsThenStates.columns()];
    Arrays.setAll(byRow, i -> -states.exponent(i) - level);
    Arrays.setAll(byColumn, j -> j < m ? inputs.exponent(j) : states.exponent(j - m));
    inputsThenStates.scale(byRow, byColumn);
  }

  /** The inverse of {@link #restoreGain}. */
  public Matrix balanceGain(Matrix gain) {
    return states.columns(inputs.inverse().rows(gain));
  }

  /** Units at most so many bits apart, among the states and among the inputs. */
  public Balancing narrowed(int bits) {
    return new Balancing(states.narrowed(bits), inputs.narrowed(bits), level);
  }

  /** The bits between the largest and the smallest scale, of the states plus of the inputs. */
  public int spread() {
    return states.spread() + inputs.spread();
  }

  /** The bits by which these units and others differ on how the states compare. */
  public int distance(Balancing other) {
    return states.times(other.states.inverse()).spread();
  }

  /** Whether they differ by enough to cost eigenvalues, or a gain, some digits. */
  public boolean isFarFrom(Balancing other) {
    return distance(other) > FAR;
  }
}
