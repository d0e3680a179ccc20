package org.deadbeat.core.internal.system;

import java.util.HashMap;
import java.util.Map;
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

  /** The same with each command acting its delay after its measurement. */
  public static StateSpace hold(StateSpace plant, double seconds, DelayLine line) {
    StateSpace full = hold(plant, seconds);
    Map<Double, Matrix> byFraction = new HashMap<>();
    byFraction.put(0.0, full.b().beside(zeros(plant.order(), plant.inputs())));
    Matrix drive = zeros(plant.order(), 0);
    for (int input = 0; input < plant.inputs(); input++) {
      Matrix both =
          byFraction.computeIfAbsent(
              line.delays().get(input) % 1, part -> split(plant, seconds, part));
      int older = plant.inputs() + input;
      drive =
          drive.beside(
              both.columnRange(input, input + 1).beside(both.columnRange(older, older + 1)));
    }
    return remember(
        full.a(),
        line,
        line.spread(
            drive,
            tap -> {
              int later = tap.age() - line.delays().get(tap.input()).intValue();
              return later < 0 ? -1 : 2 * tap.input() + later;
            }));
  }

  /** A discrete plant whose commands act whole samples late. */
  public static StateSpace delay(StateSpace plant, DelayLine line) {
    return remember(plant.a(), line, line.acting(plant.b()));
  }

  /**
   * The effect of the commands that act for the rest of a sample, beside that of the older ones.
   */
  private static Matrix split(StateSpace plant, double seconds, double fraction) {
    StateSpace rest = hold(plant, (1 - fraction) * seconds);
    return rest.b().beside(rest.a().times(hold(plant, fraction * seconds).b()));
  }

  /** x[k+1] = A x + drive taps, as a plant that holds its past inputs. */
  private static StateSpace remember(Matrix a, DelayLine line, Matrix drive) {
    int past = drive.columns() - line.delays().size();
    if (past == 0) {
      return new StateSpace(a, drive);
    }
    Matrix all = drive.above(line.shift());
    return new StateSpace(
        a.above(zeros(past, a.rows())).beside(all.columnRange(0, past)),
        all.columnRange(past, all.columns()));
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
