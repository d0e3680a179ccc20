package org.deadbeat.core.code;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.deadbeat.core.FloatFormat;

/**
 * Multiples of variables, added from left to right. Each product and each addition is rounded. No
 * factor is zero. In the pattern of a {@link ScheduledCode} a term may have a slot in place of its
 * factor. Immutable.
 */
public final class WeightedSum {
  private final String name;
  private final int[] sources;
  private final double[] factors;

  /** Each slot plus one, up to the last term that has one. */
  private final int[] slots;

  private WeightedSum(String name, int[] sources, double[] factors, int[] slots) {
    this.slots = slots;
    this.name = name;
    this.sources = sources;
    this.factors = factors;
  }

  /** Just one variable. */
  public static WeightedSum copyOf(String name, int source) {
    return new Builder(name).add(source, 1).build();
  }

  /** What the result is, in a few words. */
  public String name() {
    return name;
  }

  public int size() {
    return sources.length;
  }

  /** The number of the variable in this term. */
  public int source(int term) {
    return sources[term];
  }

  public IntStream sources() {
    return Arrays.stream(sources);
  }

  /** NaN for a term with a slot. */
  public double factor(int term) {
    return factors[term];
  }

  /** Where a schedule keeps this term's factor; negative if the factor is fixed. */
  public int slot(int term) {
    return term < slots.length ? slots[term] - 1 : -1;
  }

  public boolean isScheduled() {
    return slots.length > 0;
  }

  /** With the factor that each slot holds. */
  public WeightedSum filled(IntToDoubleFunction table) {
    Builder sum = new Builder(name);
    for (int i = 0; i < sources.length; i++) {
      sum.add(sources[i], slot(i) < 0 ? factors[i] : table.applyAsDouble(slot(i)));
    }
    return sum.build();
  }

  /** With other numbers for the slots. */
  public WeightedSum reslotted(IntUnaryOperator numbers) {
    int[] changed =
        Arrays.stream(slots).map(old -> old == 0 ? 0 : numbers.applyAsInt(old - 1) + 1).toArray();
    return new WeightedSum(name, sources, factors, changed);
  }

  public boolean isCopy() {
    return sources.length == 1 && factors[0] == 1;
  }

  /** The terms whose factor is not 1 or -1. */
  public int multiplications() {
    int count = 0;
    for (double factor : factors) {
      count += Math.abs(factor) == 1 ? 0 : 1;
    }
    return count;
  }

  public boolean isFinite() {
    return Arrays.stream(factors).allMatch(Double::isFinite);
  }

  /** The very result that generated code gets from these numbers of its format. */
  public double evaluate(double[] variables, FloatFormat format) {
    double sum = 0;
    for (int i = 0; i < sources.length; i++) {
      // A double has over twice a float's digits, so rounding twice gives the float's result.
      sum = format.round(sum + format.round(factors[i] * variables[sources[i]]));
    }
    return sum;
  }

  /** With other numbers for the variables. A negative one stands for a variable that is zero. */
  public WeightedSum renumbered(IntUnaryOperator numbers) {
    Builder sum = new Builder(name);
    for (int i = 0; i < sources.length; i++) {
      int number = numbers.applyAsInt(sources[i]);
      if (number >= 0 && slot(i) >= 0) {
        sum.addScheduled(number, slot(i));
      } else if (number >= 0) {
        sum.add(number, factors[i]);
      }
    }
    return sum.build();
  }

  public WeightedSum withFactors(DoubleUnaryOperator change) {
    Builder sum = new Builder(name);
    for (int i = 0; i < sources.length; i++) {
      sum.add(sources[i], change.applyAsDouble(factors[i]));
    }
    return sum.build();
  }

  /** With only the terms whose places pass the test. */
  public WeightedSum keeping(IntPredicate terms) {
    Builder sum = new Builder(name);
    for (int i = 0; i < sources.length; i++) {
      sum.add(sources[i], terms.test(i) ? factors[i] : 0);
    }
    return sum.build();
  }

  /** Collects the terms of a sum. */
  public static final class Builder {
    private final String name;
    private int[] sources = new int[4];
    private double[] factors = new double[4];
    private int[] slots = new int[0];
    private int size;

    public Builder(String name) {
      this.name = name;
    }

    /** Appends a term, unless its factor is zero. */
    public Builder add(int source, double factor) {
      if (factor != 0) {
        if (size == sources.length) {
          sources = Arrays.copyOf(sources, 2 * size);
          factors = Arrays.copyOf(factors, 2 * size);
        }
        sources[size] = source;
        factors[size++] = factor;
      }
      return this;
    }

    /** Appends a term whose factor a schedule keeps. */
    public Builder addScheduled(int source, int slot) {
      add(source, Double.NaN);
      slots = Arrays.copyOf(slots, size);
      slots[size - 1] = slot + 1;
      return this;
    }

    public WeightedSum build() {
      return new WeightedSum(
          name, Arrays.copyOf(sources, size), Arrays.copyOf(factors, size), slots);
    }
  }
}
