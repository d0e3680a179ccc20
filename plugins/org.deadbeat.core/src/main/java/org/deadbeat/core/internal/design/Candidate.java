package org.deadbeat.core.internal.design;

import java.util.Optional;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.certificate.Proof;
import org.deadbeat.core.internal.certificate.Prover;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.loop.Regulator;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;

/**
 * A controller's table, and what the proof in exact arithmetic made of it.
 *
 * @param feedback absent where the controller has no separate state feedback
 * @param regulator the controller
 * @param law its equations, multiplied out
 * @param table the same in the coordinates of the table
 * @param loop the table's controller around the plant
 * @param verdict the proof, or why there is none
 */
record Candidate(
    Optional<StateFeedback> feedback,
    Regulator regulator,
    StateSpaceLaw law,
    StateSpaceLaw table,
    Loop loop,
    Prover.Verdict verdict) {

  boolean isStable() {
    return verdict.proof().isPresent();
  }

  boolean isAtRest() {
    return verdict.proof().filter(Proof::isAtRest).isPresent();
  }

  /** How much is proved: nothing, stability, rest in balanced units, rest in the plant's own. */
  int merit() {
    if (!isAtRest()) {
      return isStable() ? 1 : 0;
    }
    return proof().isAtRestInOwnUnits() ? 3 : 2;
  }

  Proof proof() {
    return verdict.proof().orElseThrow();
  }
}
