package org.deadbeat.core.internal.roundoff;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.numbers.core.DD;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.roundoff.LinearLoop.Origin;
import org.jspecify.annotations.Nullable;

/**
 * Runs the code's own arithmetic against the plant in double-doubles, where no proof was found. It
 * is evidence, not a proof.
 */
final class Trial {
  /** Multiply-adds for one run. */
  private static final double BUDGET = 1e7;

  private static final int FEWEST_SAMPLES = 200;
  private static final int USUAL_SAMPLES = 6000;

  /** How many time constants it takes for any transient to pass below rounding. */
  private static final double SETTLING = 60;

  /** Rounding is worst just above a power of two, and each size ends in a cycle of its own. */
  private static final List<Double> SIZES = List.of(1.0, 1.07, -0.53);

  /** The largest error in each quarter of a run, as a share of the reference or initial state. */
  private record Peaks(double first, double third, double last) {
    double lasting() {
      double late = Math.max(third, last);
      return late <= 100 * Math.max(1, first) ? late : Double.POSITIVE_INFINITY;
    }
  }

  private final LinearLoop loop;
  private final int samples;
  private final boolean settles;

  /** The share of an error that a quarter of the run takes away with no rounding. */
  private final double decay;

  private final DD[] exact;
  private final double[] rounded;

  private Trial(LinearLoop loop, double radius) {
    this.loop = loop;
    double needed = 4.0 * loop.states() + SETTLING / Math.max(1e-12, 1 - radius);
    double affordable = Math.max(FEWEST_SAMPLES, BUDGET / loop.terms());
    settles = 2 * needed <= affordable;
    samples =
        (int) Math.min(affordable, (settles ? 2 * needed : 4 * USUAL_SAMPLES) + USUAL_SAMPLES);
    decay = 1 - StrictMath.pow(radius, samples / 4.0);
    exact = new DD[loop.size()];
    rounded = new double[loop.size()];
  }

  /**
   * The share of a reference, or with none of the initial state, that is left for good; infinite if
   * the loop diverges, and zero if the run shows nothing left.
   *
   * @param radius about the spectral radius of the loop with no rounding
   */
  static double leftover(LinearLoop loop, List<SteadyResponse> motions, double radius) {
    Trial trial = new Trial(loop, radius);
    double worst = 0;
    for (double size : SIZES) {
      if (motions.isEmpty()) {
        double left = trial.run(null, size, 0).lasting();
        worst = Math.max(worst, trial.settles || Double.isInfinite(left) ? left : 0);
      }
      for (SteadyResponse motion : motions) {
        worst = Math.max(worst, trial.following(motion, size));
      }
    }
    return worst;
  }

  /**
   * A loop too slow to settle in the time that there is starts at its lasting motion. It starts
   * again a little short of that, where corrections below the last bit would leave it stalled.
   */
  private double following(SteadyResponse motion, double size) {
    if (settles) {
      return run(motion, size, 0).lasting();
    }
    Peaks near = run(motion, size, 1 - 2 * Realiser.TOLERABLE);
    boolean stalls =
        decay > loop.format().epsilon() / Realiser.TOLERABLE
            && Math.abs(near.third - near.last) < 0.1 * decay * near.last;
    return Math.max(run(motion, size, 1).lasting(), stalls ? near.last : 0);
  }

  /** From this share of the lasting motion; or with none, from a state of this size. */
  private Peaks run(@Nullable SteadyResponse motion, double size, double share) {
    Matrix generator = motion == null ? Matrix.row(1) : motion.generator();
    Matrix w = Matrix.generate(generator.rows(), 1, (i, j) -> i == 0 ? size : 0);
    for (int v = 0; v < exact.length; v++) {
      double start = motion == null && v < loop.plantOrder() ? 1 : 0;
      for (int j = 0; motion != null && j < loop.references().size(); j++) {
        start += share * motion.factor(v, 0, j);
      }
      set(v, DD.of(v < loop.states() ? size * start : 0));
    }
    double[] peaks = new double[4];
    for (int k = 0; k < samples; k++) {
      double error = step(w.get(0, 0)) / Math.abs(size);
      if (!Double.isFinite(error)) {
        return new Peaks(0, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
      int quarter = (int) (4L * k / samples);
      peaks[quarter] = Math.max(peaks[quarter], error);
      w = generator.rows() == 1 ? w : generator.times(w);
    }
    return new Peaks(peaks[0], peaks[2], peaks[3]);
  }

  /** Takes one sample, and returns its tracking error, or else the size of the plant's state. */
  private double step(double reference) {
    Cancellation.check();
    loop.references().forEach(v -> set(v, DD.of(loop.format().round(reference))));
    for (int v = loop.states(); v < exact.length; v++) {
      if (loop.origin(v) != Origin.GIVEN) {
        set(v, evaluate(v));
      }
    }
    double error = 0;
    for (int v : loop.tracked()) {
      error = Math.max(error, Math.abs(exact[v].subtract(reference).doubleValue()));
    }
    for (int v = 0; loop.tracked().isEmpty() && v < loop.plantOrder(); v++) {
      error = Math.max(error, Math.abs(exact[v].doubleValue()));
    }
    DD[] next = new DD[loop.states()];
    Arrays.setAll(next, this::evaluate);
    for (int v = 0; v < next.length; v++) {
      set(v, next[v]);
    }
    return error;
  }

  private DD evaluate(int variable) {
    WeightedSum equation = loop.equation(variable);
    if (loop.origin(variable) == Origin.CODE) {
      return DD.of(equation.evaluate(rounded, loop.format()));
    }
    DD sum = DD.ZERO;
    for (int i = 0; i < equation.size(); i++) {
      sum = sum.add(exact[equation.source(i)].multiply(equation.factor(i)));
    }
    return sum;
  }

  private void set(int variable, DD value) {
    exact[variable] = value;
    rounded[variable] = loop.format().round(value.doubleValue());
  }
}
