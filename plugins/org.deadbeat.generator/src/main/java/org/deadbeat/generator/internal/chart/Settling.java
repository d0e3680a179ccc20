package org.deadbeat.generator.internal.chart;

import java.util.function.IntFunction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Simulation;

/**
 * A run at the sampling instants that lasts until the loop is quiet, if it ever is.
 *
 * @param horizon how many of its samples are worth showing
 * @param settles whether its second half is quiet
 */
record Settling(Simulation.Trace trace, int horizon, boolean settles) {
  /** Signals this small beside the largest are taken for rounding. */
  static final double NOISE = 1e-11;

  /** A signal is quiet within this share of its range. */
  private static final double QUIET = 0.01;

  private static final int LEAST_HORIZON = 6;

  /** Runs ever longer, from the least number of samples to the most. */
  static Settling of(IntFunction<Simulation.Trace> run, int least, int most) {
    for (int samples = Math.min(least, most); ; samples = Math.min(most, 4 * samples)) {
      Simulation.Trace trace = run.apply(samples);
      boolean finite = trace.states().isFinite() && trace.commands().isFinite();
      int busy = finite ? Math.max(lastBusy(trace.states()), lastBusy(trace.commands())) : samples;
      boolean settles = 2 * busy <= samples;
      if (settles || !finite || samples == most) {
        int horizon = Math.max(LEAST_HORIZON, Math.min(samples, busy + busy / 3 + 3));
        return new Settling(trace, horizon, settles);
      }
    }
  }

  /** The last commands, as one row; those that have died away are zero. */
  Matrix steadyCommands() {
    Matrix commands = trace.commands();
    return Matrix.generate(
        1,
        commands.columns(),
        (i, j) -> {
          double last = Columns.last(commands, j);
          return Math.abs(last) > QUIET * band(commands, j) ? last : 0;
        });
  }

  /** Whether this run comes to rest where a multiple of another one does. */
  boolean restsLike(Settling other, double factor) {
    Matrix states = trace.states();
    double noise = NOISE * states.maxAbs();
    for (int j = 0; j < states.columns(); j++) {
      double gap = Columns.last(states, j) - factor * Columns.last(other.trace.states(), j);
      if (!(Math.abs(gap) <= noise + band(states, j) + factor * band(other.trace.states(), j))) {
        return false;
      }
    }
    return settles;
  }

  /** The number of samples until a state first passes this size. */
  int samplesWithin(double size) {
    Matrix states = trace.states();
    int sample = 1;
    while (sample + 1 < states.rows() && states.rowRange(sample, sample + 1).maxAbs() <= size) {
      sample++;
    }
    return sample;
  }

  /** The last sample at which some signal is visibly away from its final value. */
  private static int lastBusy(Matrix signals) {
    double noise = NOISE * signals.maxAbs();
    int busy = 0;
    for (int j = 0; j < signals.columns(); j++) {
      double band = band(signals, j) + noise;
      double end = Columns.last(signals, j);
      for (int k = signals.rows() - 1; k > busy; k--) {
        if (Math.abs(signals.get(k, j) - end) > band) {
          busy = k;
        }
      }
    }
    return busy;
  }

  private static double band(Matrix signals, int column) {
    return QUIET * (Columns.highest(signals, column) - Columns.lowest(signals, column));
  }
}
