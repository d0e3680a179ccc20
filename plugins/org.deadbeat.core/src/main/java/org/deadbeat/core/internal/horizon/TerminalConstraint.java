package org.deadbeat.core.internal.horizon;

import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * Where a plant can be after so many steps, with u all its commands in the order of time:
 *
 * <pre>
 * [onCommands; 0] u + onStart x[0] = onEnd x[steps]
 * </pre>
 *
 * There is a row for each reachable state.
 *
 * @param onCommands orthonormal rows, one for each direction that so many steps reach
 */
public record TerminalConstraint(MpMatrix onCommands, MpMatrix onStart, MpMatrix onEnd) {
  public int rank() {
    return onCommands.rows();
  }

  /** From x[0] to the commands with the least sum of squares that end at zero. */
  MpMatrix leastCommands() {
    return onCommands.transpose().times(onStart.rowView(0, rank())).negated();
  }
}
