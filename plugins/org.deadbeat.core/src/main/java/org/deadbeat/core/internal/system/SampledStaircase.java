package org.deadbeat.core.internal.system;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;

/**
 * The staircase of a sampled plant. A mode that no input moves before sampling is not moved after
 * it, but the exponential is rounded, and only the continuous pair can show that exactly.
 */
public final class SampledStaircase {
  private SampledStaircase() {}

  /** For a continuous pair, and the same sampled, with any further states after its own. */
  public static Staircase of(StateSpace continuous, StateSpace sampled) {
    Staircase found = Staircase.unchecked(sampled);
    if (found.isBeyondDoubt()) {
      return found;
    }
    Staircase before = Staircase.of(continuous);
    int most = sampled.order() - (before.order() - before.reachableOrder());
    if (found.reachableOrder() <= most
        || before.largestDropped() > Ranks.tolerance(before.order())) {
      return found;
    }
    return Staircase.confirmed(
            sampled,
            width -> withoutLeaks(sampled, before.modal(), width),
            next -> next.reachableOrder() <= most,
            true)
        .orElse(found);
  }

  /** [B A], less what rounding lets the inputs and the reachable states do to the other states. */
  private static MpMatrix withoutLeaks(StateSpace sampled, Staircase before, Precision width) {
    int order = sampled.order();
    int m = sampled.inputs();
    int hidden = before.order() - before.reachableOrder();
    Scaling units = before.units().states().followedBy(Scaling.identity(order - before.order()));
    Matrix normals =
        before
            .basis()
            .columnRange(before.reachableOrder(), before.order())
            .above(Matrix.zeros(order - before.order(), hidden));
    Reflections q = Reflections.of(width.of(normals), Reflections.End.TOP);
    MpMatrix pair =
        q.transposedTimes(
            width.of(units.inverse().rows(sampled.b()).beside(units.similar(sampled.a()))));
    MpMatrix columns = q.transposedTimes(pair.transposedBlock(0, order, m, m + order));
    columns.clear(hidden, order, 0, hidden);
    q.apply(columns);
    pair.putTransposed(0, m, columns);
    pair.clear(0, hidden, 0, m);
    q.apply(pair);
    return pair.scaled((i, j) -> units.exponent(i) - (j < m ? 0 : units.exponent(j - m)));
  }
}
