package org.deadbeat.core.internal.margins;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * Figures for comparing loops that are long but sparse, read from simulated responses. That is far
 * cheaper than a balanced model, but the margin is sought on a grid: it is for charts, and never
 * for a requirement.
 *
 * @param peakCommand after a unit step in a reference, or with none from a unit state of the plant
 * @param noiseGain the root mean square of the command for unit white noise on each reading
 * @param phaseMargin the least of any input, in degrees; infinite for none
 */
public record ImpulseFigures(double peakCommand, double noiseGain, double phaseMargin) {
  private static final int MOST_SAMPLES = 1 << 15;

  /** A state that is this part of its peak has died out. */
  private static final double ENDED = 1e-9;

  private static final double GRID_RATIO = 1.03;
  private static final int BISECTIONS = 40;

  /**
   * Empty if a response does not die out in time.
   *
   * @param ownStates how many of the plant's states are not past commands
   */
  public static Optional<ImpulseFigures> of(Loop loop, int ownStates) {
    ClosedLoop closed = new ClosedLoop(loop, Precision.DOUBLE);
    Simulator simulator = new Simulator(closed);
    boolean tracks = loop.controller().referenceCount() > 0;
    Matrix start = Matrix.generate(loop.order(), ownStates, (i, j) -> i == j ? 1 : 0);
    List<Matrix> driven = simulator.response(tracks ? closed.references().toMatrix() : start);
    List<Matrix> noisy = simulator.response(closed.noise().toMatrix());
    List<Matrix> loaded = simulator.response(closed.entry().toMatrix());
    if (driven.isEmpty() || noisy.isEmpty() || loaded.isEmpty()) {
      return Optional.empty();
    }
    Matrix sum = loop.controller().dr();
    double peak = sum.maxAbs();
    for (Matrix command : driven) {
      sum = tracks ? sum.plus(command) : command;
      peak = Math.max(peak, sum.maxAbs());
    }
    double noise = loop.controller().d().norm();
    for (Matrix command : noisy) {
      noise = Math.hypot(noise, command.norm());
    }
    double phase =
        IntStream.range(0, loop.plant().inputs())
            .mapToDouble(i -> phaseMargin(loaded.stream().mapToDouble(h -> h.get(i, i)).toArray()))
            .min()
            .orElseThrow();
    return Optional.of(new ImpulseFigures(peak, noise, phase));
  }

  /** The loop's gain is 1 where the real part of S is 1/2, and |1 + L| is then 1/|S|. */
  private static double phaseMargin(double[] response) {
    double least = Double.POSITIVE_INFINITY;
    double low = 0.01 / response.length;
    boolean above = sensitivity(response, low).real() > 0.5;
    while (low < Math.PI) {
      double high = Math.min(Math.PI, GRID_RATIO * low);
      if (sensitivity(response, high).real() > 0.5 != above) {
        double end = high;
        for (int k = 0; k < BISECTIONS; k++) {
          double middle = (low + end) / 2;
          boolean before = sensitivity(response, middle).real() > 0.5 == above;
          low = before ? middle : low;
          end = before ? end : middle;
        }
        double half = Math.min(1, 0.5 / sensitivity(response, low).abs());
        least = Math.min(least, Math.toDegrees(2 * StrictMath.asin(half)));
        above = !above;
      }
      low = high;
    }
    return least;
  }

  private static Complex sensitivity(double[] response, double frequency) {
    Complex delay = Complex.ofCartesian(StrictMath.cos(frequency), -StrictMath.sin(frequency));
    Complex sum = Complex.ZERO;
    for (int k = response.length - 1; k >= 0; k--) {
      sum = sum.add(response[k]).multiply(delay);
    }
    return sum.add(1);
  }

  /** Steps a loop by the entries of its matrix that are not zero. */
  private static final class Simulator {
    private final double[][] matrix;
    private final int[][] used;
    private final Matrix command;

    Simulator(ClosedLoop loop) {
      matrix = loop.matrix().leading();
      command = loop.command().toMatrix();
      used =
          Arrays.stream(matrix)
              .map(row -> IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray())
              .toArray(int[][]::new);
    }

    /** The commands from each of these states until it has died out; none if it does not. */
    List<Matrix> response(Matrix start) {
      List<Matrix> commands = new ArrayList<>();
      double[] peaks = new double[start.columns()];
      double[][] states = start.transpose().toArray();
      while (commands.size() < MOST_SAMPLES) {
        Cancellation.check();
        commands.add(Matrix.of(states).times(command.transpose()).transpose());
        boolean ended = true;
        for (int j = 0; j < states.length; j++) {
          states[j] = next(states[j]);
          double size = Matrix.row(states[j]).maxAbs();
          peaks[j] = Math.max(peaks[j], size);
          ended &= size <= ENDED * peaks[j] && Double.isFinite(size);
        }
        if (ended) {
          return commands;
        }
      }
      return List.of();
    }

    private double[] next(double[] state) {
      double[] next = new double[state.length];
      for (int i = 0; i < next.length; i++) {
        for (int j : used[i]) {
          next[i] += matrix[i][j] * state[j];
        }
      }
      return next;
    }
  }
}
