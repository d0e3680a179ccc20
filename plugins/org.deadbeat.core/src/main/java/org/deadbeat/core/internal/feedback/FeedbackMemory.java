package org.deadbeat.core.internal.feedback;

import java.util.List;
import org.deadbeat.core.Matrix;

/**
 * What a feedback remembers: q, the amounts by which its coming commands are to differ from those
 * that it would plan afresh. The entries of q are the inputs of each coming step in turn.
 *
 * <pre>
 * u       = -K x + q0,    where q0 is the first step of q
 * q[k+1]  = q shifted by a step + fromState x + fromCommand q0 + fromClamping (applied - u)
 * </pre>
 *
 * These amounts together move no state in the end, so some entries follow from the others.
 *
 * @param stored the entries that are states of the controller, ascending
 * @param implied the others
 * @param implication from the stored entries to the implied ones
 * @param fromState a row for each stored entry
 * @param fromCommand the same
 * @param fromClamping the same; the anti-windup
 */
public record FeedbackMemory(
    List<Integer> stored,
    List<Integer> implied,
    Matrix implication,
    Matrix fromState,
    Matrix fromCommand,
    Matrix fromClamping) {

  /** The same with another anti-windup. */
  public FeedbackMemory with(Matrix antiWindup) {
    return new FeedbackMemory(stored, implied, implication, fromState, fromCommand, antiWindup);
  }
}
