package org.deadbeat.core.internal.horizon;

import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.feedback.FeedbackMemory;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The anti-windup of a feedback with memory, by the conditioning technique: the memory is told of
 * the nearer target for which the applied command would have been the right one. A plant that is
 * held back then starts afresh from where it is.
 *
 * <p>Done wholly, that leaves the memory's own poles on the unit circle, and not done at all, well
 * inside it. So most of it is done. A deadbeat anti-windup would make up what was clamped at once,
 * with the very commands that the steps were chosen to avoid.
 */
public final class Conditioning {
  private static final double[] SHARES = {0.9, 0.5};

  /** The memory's poles stay this far inside the unit circle, even with factors in floats. */
  private static final double CLEARANCE = 1e-5;

  private Conditioning() {}

  /** The feedback with as much of it as is stable. */
  public static StateFeedback of(StateSpace plant, StateFeedback feedback) {
    FeedbackMemory memory = feedback.memory().orElseThrow();
    Optional<Matrix> offset =
        Lu.solve(Matrix.identity(plant.order()).minus(plant.loop(feedback.gain())), plant.b())
            .filter(Matrix::isFinite);
    if (memory.stored().isEmpty() || offset.isEmpty()) {
      return feedback;
    }
    for (double share : SHARES) {
      FeedbackMemory told = memory.with(memory.fromState().times(offset.get()).times(-share));
      if (Spectrum.radius(whileClamped(told)) < 1 - CLEARANCE) {
        return feedback.withMemory(told);
      }
    }
    return feedback;
  }

  /** The memory's own matrix, with the applied command as an input. */
  private static Matrix whileClamped(FeedbackMemory memory) {
    int m = memory.fromCommand().columns();
    int order = memory.stored().size();
    double[][] entries = new double[order + memory.implied().size() + m][order];
    for (int i = 0; i < order; i++) {
      entries[memory.stored().get(i)][i] = 1;
    }
    double[][] implication = memory.implication().toArray();
    for (int i = 0; i < implication.length; i++) {
      entries[memory.implied().get(i)] = implication[i];
    }
    Matrix shifted =
        Matrix.generate(order, order, (i, j) -> entries[memory.stored().get(i) + m][j]);
    Matrix first = Matrix.generate(m, order, (i, j) -> entries[i][j]);
    return shifted.plus(memory.fromCommand().minus(memory.fromClamping()).times(first));
  }
}
