package org.deadbeat.core.internal.roundoff;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Product;

/**
 * Simulates a loop in doubles after a unit impulse in each of its equations, and sums the
 * magnitudes of each variable's response.
 *
 * <p>The true response is the simulated one, plus the response to the simulation's own rounding
 * errors, plus the response to the state in which the simulation stopped. So the true sums N obey
 * {@code N <= sums + N E}, where E holds those errors and that state; see {@link Gains}.
 */
final class ImpulseSums {
  /** A state below this is dropped, as tiny doubles are slow. It also covers any underflow. */
  private static final double TINY = 1e-200;

  /** How many strides one leap takes; the next leap's stride is that much longer. */
  private static final int STRIDES = 64;

  private static final int FEW_STATES = 32;

  /**
   * The sums so far.
   *
   * @param sums a row for each variable, a column for each equation that had the impulse
   * @param remainder a row for each state: where the simulation stopped
   * @param leapErrors a row for each state: what leaps add to the simulation's rounding errors
   * @param dropped a bound on what was taken for zero, for any variable and impulse
   * @param samples how many were summed
   */
  record Gains(Matrix sums, Matrix remainder, Matrix leapErrors, double dropped, double samples) {
    /**
     * Goes far ahead at little cost, by taking the response from each multiple of the samples so
     * far to be at most the sums times the size of the state there. That gives up the cancellation
     * between states, so it is sharp only for a well-conditioned loop.
     */
    Gains leap() {
      int states = remainder.rows();
      Matrix stride = remainder.columnRange(0, states);
      Matrix state = remainder;
      Matrix visited = state.abs();
      for (int k = 2; k < STRIDES; k++) {
        state = stride.times(state);
        visited = visited.plus(state.abs());
      }
      Matrix errors =
          leapErrors.columnRange(0, states).plus(stride.abs().times(states * Math.ulp(1.0)));
      return new Gains(
          sums.plus(sums.columnRange(0, states).times(visited)),
          stride.times(state),
          leapErrors.plus(errors.times(visited)),
          dropped * (STRIDES + states * visited.maxAbs()),
          samples * STRIDES);
    }

    double leapCost() {
      return (double) STRIDES * remainder.rows() * remainder.rows() * remainder.columns();
    }
  }

  /** An equation, for all the impulses at once. */
  private static final class Row {
    private final int[] numbers;
    private final double[] factors;
    private final double[][] sources;

    Row(WeightedSum equation) {
      numbers = equation.sources().toArray();
      factors = new double[numbers.length];
      Arrays.setAll(factors, equation::factor);
      sources = new double[numbers.length][];
    }

    void evaluate(double[][] variables, double[] result) {
      for (int i = 0; i < numbers.length; i++) {
        sources[i] = variables[numbers[i]];
      }
      Arrays.fill(result, 0);
      Product.addRows(result, factors, sources, 0, numbers.length, 0, result.length);
    }
  }

  private final Row[] rows;

  /** For each variable, what {@link #copied(LinearLoop, int)} says. */
  private final int[] copied;

  private final double[][] variables;
  private final double[][] next;
  private final double[][] sums;
  private int samples;

  ImpulseSums(LinearLoop loop) {
    variables = Product.zeros(loop.size(), loop.size());
    next = Product.zeros(loop.states(), loop.size());
    sums = Product.zeros(loop.size(), loop.size());
    rows = new Row[loop.size()];
    Arrays.setAll(rows, v -> new Row(loop.equation(v)));
    copied = new int[loop.size()];
    Arrays.setAll(copied, v -> copied(loop, v));
  }

  /** The multiply-adds of one sample, with a short row costing as much as one of twenty. */
  static double sampleCost(LinearLoop loop) {
    long copies = IntStream.range(0, loop.states()).filter(v -> copied(loop, v) >= 0).count();
    return (loop.terms() + 2.0 * loop.size() - 3.0 * copies) * Math.max(20, loop.size());
  }

  /**
   * In a large loop, the earlier state that a state merely copies, as in a delay; or else -1. Its
   * response is passed on and not computed, and its sums are at most those of its source, and its
   * own impulse.
   */
  private static int copied(LinearLoop loop, int variable) {
    WeightedSum equation = loop.equation(variable);
    boolean copies =
        loop.states() > FEW_STATES
            && variable < loop.states()
            && equation.isCopy()
            && equation.source(0) < variable;
    return copies ? equation.source(0) : -1;
  }

  /** Simulates until there are so many samples. */
  Gains runTo(int end) {
    while (samples < end) {
      step();
      samples++;
    }
    for (int v = 0; v < next.length; v++) {
      if (copied[v] >= 0) {
        System.arraycopy(sums[copied[v]], 0, sums[v], 0, sums.length);
        sums[v][v] += 1;
      }
    }
    Matrix none = Matrix.zeros(next.length, variables.length);
    Matrix remainder = Matrix.of(Arrays.copyOf(variables, next.length));
    return new Gains(Matrix.of(sums), remainder, none, 2 * TINY * samples, samples);
  }

  private void step() {
    Cancellation.check();
    for (int v = 0; v < variables.length; v++) {
      if (v >= next.length) {
        rows[v].evaluate(variables, variables[v]);
      }
      if (samples == 0) {
        variables[v][v] = 1;
      }
      if (copied[v] < 0) {
        addMagnitudes(sums[v], variables[v]);
      }
    }
    for (int v = 0; v < next.length; v++) {
      if (copied[v] < 0) {
        rows[v].evaluate(variables, next[v]);
      }
    }
    for (int v = next.length - 1; v >= 0; v--) {
      int source = copied[v];
      if (source >= 0) {
        variables[v] = copied[source] >= 0 ? variables[source] : variables[source].clone();
        continue;
      }
      double[] state = variables[v];
      System.arraycopy(next[v], 0, state, 0, state.length);
      for (int j = 0; samples % 32 == 31 && j < state.length; j++) {
        state[j] = Math.abs(state[j]) < TINY ? 0 : state[j];
      }
    }
  }

  private static void addMagnitudes(double[] sum, double[] row) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += Math.abs(row[j]);
    }
  }
}
