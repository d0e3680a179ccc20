package org.deadbeat.generator.internal.chart;

import org.deadbeat.core.Design;
import org.deadbeat.core.Simulation;

/**
 * One simulated run of a design.
 *
 * @param reference which reference steps, or {@link #RELEASE} for a start away from rest
 * @param size of the step, or of every initial state
 * @param room the largest size at which no command is clamped; zero or infinite if there is none
 * @param settles whether the loop was seen to come to rest
 */
public record Experiment(
    Design design,
    int reference,
    double size,
    Kind kind,
    double room,
    boolean settles,
    Simulation.Trace trace) {
  static final int RELEASE = -1;

  /** How a run stands to the input limits. */
  public enum Kind {
    /** No command reaches a limit. */
    WITHIN_LIMITS,
    /** Even the least run from rest would be clamped, so the limits were left out. */
    LIMITS_IGNORED,
    /** Made large enough to be clamped. */
    CLAMPED
  }

  boolean isStep() {
    return reference != RELEASE;
  }

  /** The least command to an input. */
  public double lowest(int input) {
    return Columns.lowest(trace.commands(), input);
  }

  /** The greatest command to an input. */
  public double highest(int input) {
    return Columns.highest(trace.commands(), input);
  }
}
