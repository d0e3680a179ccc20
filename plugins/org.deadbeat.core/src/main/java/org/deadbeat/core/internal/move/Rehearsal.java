package org.deadbeat.core.internal.move;

import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.code.Clamp;
import org.deadbeat.core.code.Execution;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.linalg.Cancellation;

/**
 * Runs a move's very code against the plant. The proofs hold inside the limits, but a plan rides on
 * them, where the feedback can push only one way: an unstable plant may then fall from rounding.
 *
 * @param measured over the whole state, as is the tracked output
 * @param rest a column: the state and the command that the move starts from
 * @param load what the known constant disturbances add to the state in one sample
 */
record Rehearsal(Plant plant, Output measured, Output tracked, Matrix rest, Matrix load) {
  private static final int AFTERMATH = 50;

  /** The worst error in a row from these steps on, as a part of the step; infinite on overflow. */
  double miss(Realisation code, int row, double distance, int steps, boolean clamped) {
    int n = plant.order();
    Matrix pair = plant.a().beside(plant.b());
    Matrix sensed = measured.c().beside(measured.d());
    Matrix watched = tracked.c().beside(tracked.d()).rowRange(row, row + 1);
    Clamp clamp = new Clamp(plant, code.format());
    Execution controller = new Execution(code);
    double[] reference = new double[tracked.size()];
    controller.start(
        sensed.times(rest).toRowMajor(), reference, rest.rowRange(n, rest.rows()).toRowMajor());
    reference[row] = distance;
    Matrix state = rest.rowRange(0, n);
    double worst = 0;
    for (int k = 0; k < 2 * steps + AFTERMATH; k++) {
      Cancellation.check();
      double[] command = controller.commands(measured.c().times(state).toRowMajor(), reference);
      if (clamped) {
        clamp.apply(command);
      }
      Matrix now = state.above(Matrix.column(command));
      controller.advance(sensed.times(now).toRowMajor(), command);
      state = pair.times(now).plus(load);
      double error = Math.abs(watched.times(now).get(0, 0) / distance - 1);
      if (!Double.isFinite(error)) {
        return Double.POSITIVE_INFINITY;
      }
      worst = k < steps ? 0 : Math.max(worst, error);
    }
    return worst;
  }
}
