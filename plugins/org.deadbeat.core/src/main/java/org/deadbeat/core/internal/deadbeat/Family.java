package org.deadbeat.core.internal.deadbeat;

import java.util.List;
import java.util.function.IntFunction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.deadbeat.Deflation.Freedom;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The minimum-time gains of a controllable pair, in its own units: the affine set of all {@code K0
 * + sum of V_j X_j W_j'}. The spans of the V_j grow and those of the W_j shrink with j, so in
 * orthonormal bases a Frobenius norm is least where a staircase of entries is zero.
 */
public final class Family {
  /** The directions v w', for every column v of some V_j and w of its W_j. */
  public record Directions(Matrix inputs, Matrix states) {
    public int count() {
      return inputs.columns() * states.columns();
    }

    public Matrix get(int index) {
      int v = index / states.columns();
      int w = index % states.columns();
      return inputs.columnRange(v, v + 1).times(states.columnRange(w, w + 1).transpose());
    }
  }

  private final Staircase staircase;
  private final Precision precision;
  private final Deflation deflation;
  private final Scaling states;
  private final Scaling inputs;

  /** Norms are taken in the units that the metric balances: the plant's own, for its own units. */
  public Family(Staircase staircase, Precision precision, Balancing metric) {
    this.staircase = staircase;
    this.precision = precision;
    deflation = new Deflation(staircase.reduction(precision));
    states = metric.states();
    inputs = metric.inputs();
  }

  /** The number of free parameters, which the ranks alone decide. */
  public static long dimension(Staircase staircase) {
    List<Integer> reached = staircase.ranks();
    List<Integer> dying = staircase.dyingRanks();
    long dimension = 0;
    for (int step = 0; step < staircase.steps(); step++) {
      int rank = step < reached.size() ? reached.get(step) : 0;
      int width = rank + (step < dying.size() ? dying.get(step) : 0);
      dimension += (long) (staircase.units().inputs().order() - rank) * width;
    }
    return dimension;
  }

  /** The member with the least |K|. */
  MpMatrix leastGain() {
    return inOwnUnits(withLeastGain(anyGain(), deflation.freedoms()));
  }

  /**
   * The least K P, where P has independent rows. For independent inputs, and the pair's own units.
   */
  MpMatrix leastGain(MpMatrix p) {
    MpMatrix gain = anyGain().times(p);
    List<Freedom> freedoms = deflation.freedoms();
    if (freedoms.isEmpty()) {
      return gain;
    }
    MpMatrix free = freeInputs(freedoms);
    return gain.plusProduct(
        free,
        bestFit(free, gain.negated(), freedoms, count -> p.transpose().times(freeStates(count))));
  }

  /** The member with the least |A - BK|, and among those the least |K|. */
  MpMatrix leastLoop() {
    List<Freedom> all = deflation.freedoms();
    int idle = !all.isEmpty() && all.get(0).states() == staircase.order() ? 1 : 0;
    List<Freedom> acting = all.subList(idle, all.size());
    MpMatrix gain = anyGain();
    if (!acting.isEmpty()) {
      MpMatrix pair = staircase.pair(precision);
      staircase.units().normalize(pair);
      new Balancing(states.inverse(), inputs.inverse(), 0).normalize(pair);
      MpMatrix b = pair.columnRange(0, inputs.order());
      MpMatrix loop =
          pair.columnRange(inputs.order(), pair.columns()).plusProduct(b.negated(), gain);
      MpMatrix free = freeInputs(acting);
      gain.addProduct(free, bestFit(b.times(free), loop, acting, this::freeStates), 0);
    }
    return inOwnUnits(withLeastGain(gain, all.subList(0, idle)));
  }

  /** A basis of the free directions, in groups. */
  public List<Directions> directions() {
    return deflation.freedoms().stream()
        .map(
            freedom ->
                new Directions(
                    freeInputs(List.of(freedom)).toMatrix(),
                    freeStates(freedom.states()).toMatrix()))
        .toList();
  }

  private MpMatrix anyGain() {
    return deflation.gain().scaled((i, j) -> inputs.exponent(i) - states.exponent(j));
  }

  private MpMatrix inOwnUnits(MpMatrix gain) {
    Balancing own = staircase.units();
    return gain.scaled(
        (i, j) ->
            own.inputs().exponent(i)
                - inputs.exponent(i)
                - own.states().exponent(j)
                + states.exponent(j));
  }

  private MpMatrix withLeastGain(MpMatrix gain, List<Freedom> freedoms) {
    if (freedoms.isEmpty()) {
      return gain;
    }
    MpMatrix free = freeInputs(freedoms);
    return gain.plusProduct(free, bestFit(free, gain.negated(), freedoms, this::freeStates));
  }

  /** The X, with each row in the span of its W_j', that makes |target - effect X| least. */
  private MpMatrix bestFit(
      MpMatrix effect, MpMatrix target, List<Freedom> freedoms, IntFunction<MpMatrix> lastStates) {
    int n = target.columns();
    int count = effect.columns();
    Reflections q = Reflections.of(effect, End.TOP);
    MpMatrix fit = q.transposedTimes(target).transposedBlock(0, count, 0, n);
    int most = freedoms.stream().mapToInt(Freedom::states).filter(k -> k < n).max().orElse(0);
    if (most > 0) {
      Reflections z = Reflections.of(lastStates.apply(most), End.BOTTOM);
      int first = 0;
      for (Freedom freedom : freedoms) {
        int end = first + freedom.inputs().columns();
        if (freedom.states() < n) {
          MpMatrix part = z.transposedTimes(fit.columnRange(first, end));
          part.clear(0, n - freedom.states(), 0, end - first);
          z.apply(part);
          fit.put(0, first, part);
        }
        first = end;
      }
    }
    return q.reduced().rowView(0, count).solveUpper(fit.transpose());
  }

  private MpMatrix freeInputs(List<Freedom> freedoms) {
    MpMatrix joined = precision.zeros(inputs.order(), 0);
    for (Freedom freedom : freedoms) {
      joined = joined.beside(freedom.inputs());
    }
    return joined.scaled((i, j) -> inputs.exponent(i));
  }

  private MpMatrix freeStates(int count) {
    return deflation.lastStates(count).scaled((i, j) -> -states.exponent(i));
  }
}
