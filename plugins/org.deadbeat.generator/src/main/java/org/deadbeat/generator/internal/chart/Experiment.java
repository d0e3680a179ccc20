package org.deadbeat.generator.internal.chart;

import org.deadbeat.core.Design;
import org.deadbeat.core.Simulation;

/**
 * One simulated run of a design.
 *
 * @param stimulus what sets the loop going
 * @param size of the step, of every initial state, or the standard deviation of the noise
 * @param room the largest size at which no command is clamped; zero or infinite if there is none
 */
public record Experiment(
    Design design, Stimulus stimulus, double size, Kind kind, double room, Simulation.Trace trace) {
  /** How a run stands to the input limits. */
  public enum Kind {
    /** No command reaches a limit. */
    WITHIN_LIMITS,
    /** Even the least run from rest would be clamped, so the limits were left out. */
    LIMITS_IGNORED,
    /** Large enough to be clamped; the loop still comes to rest where it should. */
    CLAMPED,
    /** Large enough to be clamped; the loop was not seen to recover. */
    LOST
  }

  public boolean isClamped() {
    return kind == Kind.CLAMPED || kind == Kind.LOST;
  }

  /** Whether it shows what the design is for: following a reference, or else coming to rest. */
  public boolean isLeading() {
    boolean released = stimulus.source() == Stimulus.Source.RELEASE;
    return !isClamped()
        && (design.problem().tracked().isPresent() ? stimulus.isReference() : released);
  }

  public boolean isStep() {
    return stimulus.source() == Stimulus.Source.REFERENCE;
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
