package org.deadbeat.core.internal.realisation;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/** A vector that is linear in the variables of a {@link ControlLaw}. Immutable. */
public final class Signal {
  private static final int FEW_COLUMNS = 64;

  private final Precision precision;
  private final int size;
  private final Map<Bus, MpMatrix> terms;

  private Signal(Precision precision, int size, Map<Bus, MpMatrix> terms) {
    this.precision = precision;
    this.size = size;
    this.terms = terms;
  }

  static Signal zero(Precision precision, int size) {
    return new Signal(precision, size, Map.of());
  }

  static Signal of(Precision precision, Bus bus) {
    MpMatrix identity = precision.of(Matrix.identity(bus.size()));
    return new Signal(precision, bus.size(), Map.of(bus, identity));
  }

  /** The gain times these buses, one above the other. */
  static Signal of(List<Bus> buses, MpMatrix gain) {
    Map<Bus, MpMatrix> terms = new LinkedHashMap<>();
    int column = 0;
    for (Bus bus : buses) {
      terms.put(bus, gain.columnRange(column, column + bus.size()));
      column += bus.size();
    }
    return new Signal(gain.precision(), gain.rows(), terms);
  }

  public int size() {
    return size;
  }

  /** The gain times this. */
  public Signal through(Matrix gain) {
    return through(precision.of(gain));
  }

  /** The gain, which is in the law's precision, times this. */
  public Signal through(MpMatrix gain) {
    if (gain.columns() != size) {
      throw new IllegalArgumentException(gain.columns() + " columns for a signal of " + size);
    }
    // A product passes over the zeros of its left factor alone.
    return map(
        gain.rows(),
        factor ->
            isLargeSelection(factor)
                ? factor.transpose().times(gain.transpose()).transpose()
                : gain.times(factor));
  }

  private static boolean isLargeSelection(MpMatrix factor) {
    int count = 0;
    for (double[] row : factor.leading()) {
      for (int j = 0; j < row.length && count <= factor.rows(); j++) {
        count += row[j] == 0 ? 0 : 1;
      }
    }
    return factor.columns() > FEW_COLUMNS && count <= factor.rows();
  }

  public Signal plus(Signal other) {
    if (other.size != size) {
      throw new IllegalArgumentException("a sum of signals of " + size + " and " + other.size);
    }
    Map<Bus, MpMatrix> sum = new LinkedHashMap<>(terms);
    other.terms.forEach((bus, factor) -> sum.merge(bus, factor, MpMatrix::plus));
    return new Signal(precision, size, sum);
  }

  public Signal minus(Signal other) {
    return plus(other.negated());
  }

  public Signal negated() {
    return map(size, MpMatrix::negated);
  }

  public Signal rows(int first, int end) {
    return map(end - first, factor -> factor.rowView(first, end));
  }

  /** These entries, in this order. */
  public Signal rows(List<Integer> places) {
    return through(Matrix.generate(places.size(), size, (i, j) -> places.get(i) == j ? 1 : 0));
  }

  public Signal above(Signal lower) {
    Map<Bus, MpMatrix> both = new LinkedHashMap<>();
    for (Signal part : List.of(this, lower)) {
      for (Bus bus : part.buses()) {
        both.computeIfAbsent(bus, key -> factor(key).above(lower.factor(key)));
      }
    }
    return new Signal(precision, size + lower.size, both);
  }

  Set<Bus> buses() {
    return terms.keySet();
  }

  /** What multiplies this bus. */
  MpMatrix factor(Bus bus) {
    MpMatrix factor = terms.get(bus);
    return factor != null ? factor : precision.zeros(size, bus.size());
  }

  /** What multiplies these buses, side by side. */
  MpMatrix factors(List<Bus> buses) {
    MpMatrix all = precision.zeros(size, buses.stream().mapToInt(Bus::size).sum());
    int column = 0;
    for (Bus bus : buses) {
      if (terms.containsKey(bus)) {
        all.put(0, column, factor(bus));
      }
      column += bus.size();
    }
    return all;
  }

  /** The same, with each of these buses replaced by its signal. */
  Signal substituting(Map<Bus, Signal> values) {
    Map<Bus, MpMatrix> kept = new LinkedHashMap<>(terms);
    kept.keySet().removeAll(values.keySet());
    Signal result = new Signal(precision, size, kept);
    for (Bus bus : buses()) {
      Signal value = values.get(bus);
      result = value == null ? result : result.plus(value.through(factor(bus)));
    }
    return result;
  }

  private Signal map(int rows, UnaryOperator<MpMatrix> change) {
    Map<Bus, MpMatrix> changed = new LinkedHashMap<>();
    terms.forEach((bus, factor) -> changed.put(bus, change.apply(factor)));
    return new Signal(precision, rows, changed);
  }
}
