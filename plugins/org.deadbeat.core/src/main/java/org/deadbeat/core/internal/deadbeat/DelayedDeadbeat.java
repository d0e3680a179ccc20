package org.deadbeat.core.internal.deadbeat;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.plant.Predictor;
import org.deadbeat.core.internal.system.Staircase;

/**
 * Deadbeat control behind a long delay, in time linear in it. The minimum-time gains are those of
 * the shortened plant times the {@link Predictor}. BK holds K in rows where A is zero, so the least
 * K also gives the least A - BK.
 */
final class DelayedDeadbeat {
  private DelayedDeadbeat() {}

  /** Empty unless the delay is long, the plant reachable, and its ranks and units plain. */
  static Optional<StateFeedback> solve(Plant plant) {
    return Predictor.of(plant).flatMap(DelayedDeadbeat::solve);
  }

  private static Optional<StateFeedback> solve(Predictor predictor) {
    Staircase staircase = StateDeadbeat.controllable(predictor.shortened());
    if (staircase.reachableOrder() < staircase.order() || staircase.smallestKept() < Ranks.CLOSE) {
      return Optional.empty();
    }
    MinimumTime shortened = MinimumTime.of(staircase, MinimumTime.Objective.GAIN);
    if (shortened.tempered()) {
      return Optional.empty();
    }
    Precision precision =
        shortened.precision().isArbitrary() ? shortened.precision() : Precision.DOUBLE_DOUBLE;
    MpMatrix map = predictor.map(precision);
    MpMatrix gain = new Family(staircase, precision, staircase.units()).leastGain(map);
    Reflections q = Reflections.of(map.transpose(), Reflections.End.TOP);
    Matrix before =
        q.reduced()
            .rowView(0, map.rows())
            .solveUpper(q.transposedTimes(gain.transpose()).rowView(0, map.rows()))
            .toMatrix()
            .transpose();
    return Optional.of(
        StateFeedback.deadbeat(gain.toMatrix(), staircase.steps() + predictor.samples())
            .withIndices(predictor.indices(staircase))
            .withDetails(List.of(StateDeadbeat.familyDimension(Family.dimension(staircase))))
            .withDetails(
                OptimalWeight.factor(staircase, before)
                    .map(h -> OptimalWeight.ofFactor(h.times(map.toMatrix())))
                    .orElse(List.of()))
            .withMargins(StateDeadbeat.pivots(staircase))
            .withMargins(List.of(StateDeadbeat.bits(precision, "gain", "the gain")))
            .withFindings(StateDeadbeat.closeRanks(staircase, Subject.GOAL)));
  }
}
