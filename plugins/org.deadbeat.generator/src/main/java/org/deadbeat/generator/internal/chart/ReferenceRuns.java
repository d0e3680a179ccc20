package org.deadbeat.generator.internal.chart;

import java.util.function.IntToDoubleFunction;
import org.deadbeat.core.Design;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Simulation;

/** Runs of a tracking design from rest, in which one reference is given for each sample. */
final class ReferenceRuns {
  /** A last command below this part of the peak is what the transient left. */
  private static final double DIED_AWAY = 1e-6;

  private final Design design;
  private final Output tracked;
  private final int row;

  private final Experiments experiments;

  /** The changes of the commands after a unit step with no limits. */
  private final Matrix changes;

  ReferenceRuns(Design design, int row) {
    this.design = design;
    this.row = row;
    tracked = design.problem().tracked().orElseThrow();
    experiments = new Experiments(design);
    changes = experiments.settle(simulation(sample -> 1).withoutLimits()).trace().commands();
  }

  /** The largest step that is never clamped, up for a sign of 1 and down for -1. */
  double largestUnclamped(double sign) {
    return experiments.room(changes.times(sign));
  }

  /** The largest reference that the limits can hold for good, in the same way. */
  double largestHeld(double sign) {
    Matrix steady = Matrix.generate(1, changes.columns(), (i, j) -> sign * steadyChange(j));
    return experiments.room(steady);
  }

  /** A run with the limits until it is quiet, less the first rest. */
  Settling settled(IntToDoubleFunction reference) {
    return experiments.settle(simulation(reference));
  }

  /** So many samples of it, as they are. */
  Simulation.Trace run(IntToDoubleFunction reference, int samples) {
    return simulation(reference).run(samples, 1);
  }

  /** The factor by which the first commands of that run could grow; below one if it is clamped. */
  double headroom(IntToDoubleFunction reference, int samples) {
    return experiments.room(
        experiments.fromRest(simulation(reference).withoutLimits(), samples).commands());
  }

  /** The output that follows this reference. */
  double[] output(Simulation.Trace trace) {
    return Columns.of(trace.output(tracked), row);
  }

  /** Zero where the command is still on its way there. */
  private double steadyChange(int input) {
    double last = Columns.last(changes, input);
    double earlier = changes.get(changes.rows() * 3 / 4, input);
    boolean steady = Math.abs(last - earlier) < Math.abs(last) / 10;
    return steady && Math.abs(last) > DIED_AWAY * changes.maxAbs() ? last : 0;
  }

  private Simulation simulation(IntToDoubleFunction reference) {
    return Simulation.of(design)
        .reference(
            sample -> {
              double[] values = new double[tracked.size()];
              values[row] = reference.applyAsDouble(sample);
              return values;
            });
  }
}
