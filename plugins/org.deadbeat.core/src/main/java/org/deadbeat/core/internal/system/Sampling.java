package org.deadbeat.core.internal.system;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.Exponential;

/** The zero-order hold, and delays as extra states u[k-1], u[k-2], ... after the plant's own. */
public final class Sampling {
  private Sampling() {}

  /** The continuous plant over this many seconds of constant input: exp([A B; 0 0] t). */
  public static StateSpace hold(StateSpace plant, double seconds) {
    int n = plant.order();
    int m = plant.inputs();
    Scaling states = Scaling.balancing(plant.a());
    Matrix b = states.inverse().rows(plant.b());
    // The result is linear in B, so its columns are scaled to add no squarings.
    Scaling inputs = Scaling.ofColumns(b.times(seconds));
    Matrix joined = states.similar(plant.a()).beside(inputs.columns(b)).above(zeros(m, n + m));
    Matrix held = Exponential.of(joined, seconds).orElseThrow(() -> overflow(seconds));
    StateSpace sampled =
        new StateSpace(
            states.inverse().similar(held.block(0, n, 0, n)),
            states.rows(inputs.inverse().columns(held.block(0, n, n, n + m))));
    if (!sampled.a().isFinite() || !sampled.b().isFinite()) {
      throw overflow(seconds);
    }
    return sampled;
  }

  /** The same with each command acting {@code delay} samples after its measurement. */
  public static StateSpace hold(StateSpace plant, double seconds, double delay) {
    int whole = (int) delay;
    double fraction = delay - whole;
    StateSpace full = hold(plant, seconds);
    if (fraction == 0) {
      return delay(full, whole);
    }
    // u[k-whole-1] acts for the first part of the sample, and u[k-whole] for the rest.
    StateSpace rest = hold(plant, (1 - fraction) * seconds);
    Matrix older = rest.a().times(hold(plant, fraction * seconds).b());
    return remember(full.a(), whole, rest.b().beside(older), plant.inputs());
  }

  /** A discrete plant whose commands act whole samples late. */
  public static StateSpace delay(StateSpace plant, int samples) {
    return samples == 0 ? plant : remember(plant.a(), samples, plant.b(), plant.inputs());
  }

  /** x[k+1] = A x + drive [u[k-age]; u[k-age-1]; ...], as a plant that holds its past inputs. */
  private static StateSpace remember(Matrix a, int age, Matrix drive, int inputs) {
    int n = a.rows();
    Matrix byAge = zeros(n, age * inputs).beside(drive);
    int past = byAge.columns() - inputs;
    Matrix shift = Matrix.generate(past, past + inputs, (i, j) -> i == j ? 1 : 0);
    Matrix all = byAge.above(shift);
    return new StateSpace(
        a.above(zeros(past, n)).beside(all.columnRange(inputs, past + inputs)),
        all.columnRange(0, inputs));
  }

  private static Matrix zeros(int rows, int columns) {
    return Matrix.zeros(rows, columns);
  }

  private static DesignException overflow(double seconds) {
    return new DesignException(
        DiagnosticCode.NOT_FINITE,
        Subject.SAMPLE,
        "the plant's response overflows within one sample of " + seconds + " s",
        "Use a shorter sample time, and check the signs and units in A.");
  }
}
