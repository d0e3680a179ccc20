package org.deadbeat.core.internal.roundoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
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

  /** Equations that follow each other and read the same variables, for all the impulses at once. */
  private static final class Block {
    private final int first;
    private final int[] numbers;
    private final double[][] factors;
    private final double[][] sources;
    private final double[][] results;

    /** The results are rows of the target, with the numbers of the equations. */
    Block(LinearLoop loop, int first, int end, double[][] target) {
      this.first = first;
      numbers = loop.equation(first).sources().toArray();
      factors = Product.zeros(end - first, numbers.length);
      for (int i = 0; i < factors.length; i++) {
        Arrays.setAll(factors[i], loop.equation(first + i)::factor);
      }
      sources = new double[numbers.length][];
      results = Arrays.copyOfRange(target, first, end);
    }

    /** The variables below {@code untouched} hold their own impulse, and nothing else. */
    void evaluate(double[][] variables, int untouched) {
      int known = 0;
      while (known < numbers.length && numbers[known] < untouched) {
        known++;
      }
      for (int k = known; k < numbers.length; k++) {
        sources[k] = variables[numbers[k]];
      }
      for (int i = 0; i < results.length; i++) {
        Arrays.fill(results[i], 0);
        for (int k = 0; k < known; k++) {
          results[i][numbers[k]] += factors[i][k];
        }
      }
      if (results.length == 1) {
        Product.addRows(
            results[0], factors[0], sources, known, numbers.length, 0, variables.length);
      } else {
        Product.addFrom(known, results, factors, sources, 0, variables.length);
      }
    }
  }

  private final Block[] values;
  private final Block[] states;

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
    copied = new int[loop.size()];
    Arrays.setAll(copied, v -> copied(loop, v));
    states = blocks(loop, 0, loop.states(), next);
    values = blocks(loop, loop.states(), loop.size(), variables);
  }

  private Block[] blocks(LinearLoop loop, int from, int to, double[][] target) {
    List<Block> blocks = new ArrayList<>();
    int end = from;
    while (end < to) {
      int first = end++;
      if (copied[first] < 0) {
        while (end < to && copied[end] < 0 && readAlike(loop.equation(first), loop.equation(end))) {
          end++;
        }
        blocks.add(new Block(loop, first, end, target));
      }
    }
    return blocks.toArray(Block[]::new);
  }

  private static boolean readAlike(WeightedSum one, WeightedSum other) {
    boolean alike = one.size() == other.size();
    for (int k = 0; alike && k < one.size(); k++) {
      alike = one.source(k) == other.source(k);
    }
    return alike;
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
  void runTo(int end) {
    while (samples < end) {
      step();
      samples++;
    }
  }

  /** The least row sum of what is left of the states, which no spectral radius of it is below. */
  double leastLeft() {
    double least = Double.POSITIVE_INFINITY;
    for (int v = 0; v < next.length; v++) {
      double sum = 0;
      for (int j = 0; j < next.length && sum < least; j++) {
        sum += Math.abs(variables[v][j]);
      }
      least = Math.min(least, sum);
    }
    return least;
  }

  Gains gains() {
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
    int untouched = samples == 0 ? next.length : 0;
    for (int v = 0; v < untouched; v++) {
      variables[v][v] = 1;
    }
    for (Block block : values) {
      block.evaluate(variables, untouched);
      for (int v = block.first; samples == 0 && v < block.first + block.results.length; v++) {
        variables[v][v] = 1;
      }
    }
    for (int v = 0; v < variables.length; v++) {
      if (copied[v] < 0) {
        addMagnitudes(sums[v], variables[v]);
      }
    }
    for (Block block : states) {
      block.evaluate(variables, untouched);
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
