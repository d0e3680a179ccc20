package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.linalg.Cancellation;

/**
 * Finds the terms that only the rounding of a design has left, such as 7e-18 beside 3.
 *
 * <p>A factor's size means nothing without its variable's. So the law is driven by each kind of
 * input in turn (the loop's signals, the references, each other input), in the model's units and in
 * balanced ones, and with its own commands applied too. A term is dust if in every such run it is
 * lost in the rounding of the largest term of its sum.
 */
final class Dust {
  /** A few roundings of a double. */
  static final double SHARE = 0x1p-50;

  /** In multiply-adds for one run. A larger law keeps its dust. */
  private static final double BUDGET = 2e7;

  private final Draft draft;
  private final Numbering numbering;

  /** For each run, the peak of each variable. */
  private final List<double[]> peaks = new ArrayList<>();

  private Dust(Draft draft) {
    this.draft = draft;
    numbering = draft.numbering();
  }

  static Draft removed(Draft draft, int readings, Supplier<List<double[]>> inputSizes) {
    Dust dust = new Dust(draft);
    if ((double) dust.samples() * draft.sums().mapToInt(WeightedSum::size).sum() > BUDGET) {
      return draft;
    }
    double[] ones = new double[draft.numbering().value(0) - draft.numbering().states()];
    Arrays.fill(ones, 1);
    dust.drive(readings, ones);
    if (draft.sums().allMatch(sum -> dust.cleaned(sum).size() == sum.size())) {
      return draft;
    }
    for (double[] sizes : inputSizes.get()) {
      dust.drive(readings, sizes);
      dust.run(sizes, v -> v < dust.numbering.measured(readings), true);
    }
    return draft.map(dust::cleaned);
  }

  /** Enough for every input to reach every variable that it can. */
  private int samples() {
    return numbering.states() + 4;
  }

  private void drive(int readings, double[] sizes) {
    run(sizes, v -> v < numbering.measured(readings) || v >= numbering.applied(0), false);
    run(sizes, v -> v >= numbering.reference(0) && v < numbering.one(), false);
    run(sizes, v -> v == numbering.one(), false);
    for (int i = readings; i < numbering.measurements(); i++) {
      int disturbance = numbering.measured(i);
      run(sizes, v -> v == disturbance, false);
    }
  }

  private void run(double[] sizes, IntPredicate driven, boolean appliesCommands) {
    if (IntStream.range(0, sizes.length).map(numbering::measured).noneMatch(driven)) {
      return;
    }
    Random random = new Random(0);
    double[] variables = new double[draft.variableCount()];
    double[] peak = new double[variables.length];
    double[] next = new double[numbering.states()];
    for (int k = 0; k < samples(); k++) {
      Cancellation.check();
      for (int i = 0; i < sizes.length; i++) {
        int input = numbering.measured(i);
        variables[input] = driven.test(input) ? sizes[i] * random.nextDouble(-1, 1) : 0;
      }
      compute(variables);
      if (appliesCommands) {
        for (int i = 0; i < draft.commands().size(); i++) {
          variables[numbering.applied(i)] =
              draft.commands().get(i).evaluate(variables, FloatFormat.DOUBLE);
        }
        compute(variables);
      }
      for (int v = 0; v < peak.length; v++) {
        peak[v] = Math.max(peak[v], Math.abs(variables[v]));
      }
      Arrays.setAll(next, i -> draft.next().get(i).evaluate(variables, FloatFormat.DOUBLE));
      System.arraycopy(next, 0, variables, 0, next.length);
    }
    peaks.add(peak);
  }

  private void compute(double[] variables) {
    for (int i = 0; i < draft.values().size(); i++) {
      variables[numbering.value(i)] = draft.values().get(i).evaluate(variables, FloatFormat.DOUBLE);
    }
  }

  private WeightedSum cleaned(WeightedSum sum) {
    boolean[] matters = new boolean[sum.size()];
    for (double[] peak : peaks) {
      double largest = 0;
      for (int i = 0; i < sum.size(); i++) {
        largest = Math.max(largest, Math.abs(sum.factor(i)) * peak[sum.source(i)]);
      }
      for (int i = 0; i < sum.size(); i++) {
        double term = Math.abs(sum.factor(i)) * peak[sum.source(i)];
        matters[i] |= !(term <= SHARE * largest && Double.isFinite(largest));
      }
    }
    // A term that is carried over whole may be an integrator's.
    return sum.keeping(i -> matters[i] || Math.abs(sum.factor(i)) == 1);
  }
}
