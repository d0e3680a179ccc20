package org.deadbeat.core.internal.roundoff;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.roundoff.ImpulseSums.Gains;

/**
 * Proves a loop stable with its code's rounding, by the small-gain theorem on peaks.
 *
 * <p>Errors of at most w in the equations move the variables by at most N w, where N sums the
 * magnitudes of the impulse responses, and variables of size z cause errors of at most G z. With z*
 * the lasting motion, and E what the simulation of N left out, any positive w with
 *
 * <pre>
 * w > G (z* + N w) + E w
 * </pre>
 *
 * shows that the loop is stable, and that it ends within N w of z*.
 */
final class SmallGain {
  /** Covers the rounding of the sums of positive numbers in which the bounds are computed. */
  private static final double SLACK = 1 + 1e-5;

  /** Multiply-adds for a long simulation, and for the few samples that a large loop is given. */
  private static final double BUDGET = 1.5e9;

  private static final double LARGE_BUDGET = 2e10;

  /** Below this cost of a sample, a look at the sums is cheap too. */
  private static final double SMALL = 1e5;

  private static final int FEW_SAMPLES = 1024;
  private static final int FIRST_LEAP = 256;
  private static final int MOST_LEAPS = 7;
  private static final int MOST_ITERATIONS = 60;

  /** With so little of a state left a bound may be found; with less, no better one. */
  private static final double ENDED = 0.25;

  private static final double SPENT = 1e-12;

  private final LinearLoop loop;
  private final List<SteadyResponse> motions;
  private final RoundingErrors code;
  private final RoundingErrors analysis;

  /** The errors that do not depend on w: G z*, what z* misses its equations by, and underflow. */
  private final double[] forcing;

  private SmallGain(LinearLoop loop, List<SteadyResponse> motions) {
    this.loop = loop;
    this.motions = motions;
    code = RoundingErrors.ofCode(loop);
    analysis = RoundingErrors.ofAnalysis(loop);
    forcing = new double[loop.size()];
    double[] sizes = new double[loop.size()];
    for (int v = 0; v < sizes.length; v++) {
      for (SteadyResponse motion : motions) {
        sizes[v] = Math.max(sizes[v], motion.size(v));
        forcing[v] = Math.max(forcing[v], motion.residual(v));
      }
      forcing[v] += code.underflow(v);
    }
    code.addTo(forcing, sizes);
  }

  /** Whether a proof is worth starting. */
  static boolean affords(LinearLoop loop) {
    return 2 * ImpulseSums.sampleCost(loop) <= LARGE_BUDGET;
  }

  /**
   * Simulates for as long as a better bound is to be had within the budget.
   *
   * @param motions one for each kind of reference
   * @param enough a figure that needs no improving
   * @param useless a figure at which to give up
   */
  static Optional<RoundoffBound> prove(
      LinearLoop loop, List<SteadyResponse> motions, double enough, double useless) {
    return new SmallGain(loop, motions).prove(enough, useless);
  }

  private Optional<RoundoffBound> prove(double enough, double useless) {
    double cost = ImpulseSums.sampleCost(loop);
    double affordable =
        Math.max(
            BUDGET / cost, Math.min(Math.max(FEW_SAMPLES, 3 * loop.states()), LARGE_BUDGET / cost));
    ImpulseSums simulation = new ImpulseSums(loop);
    Optional<RoundoffBound> best = Optional.empty();
    int nextLeap = FIRST_LEAP;
    int nextCheck = cost < SMALL ? 0 : 16;
    for (int samples = cost < SMALL ? 16 : 1;
        samples <= affordable;
        samples += 1 + (samples < 8 ? 0 : samples / 3)) {
      simulation.runTo(samples);
      boolean early = samples < nextCheck && samples < nextLeap;
      if (early && simulation.leastLeft() >= ENDED) {
        continue;
      }
      Gains gains = simulation.gains();
      double left = left(gains);
      if (early && left >= ENDED) {
        continue;
      }
      nextCheck = cost < SMALL ? 0 : 4 * samples;
      // The sums only grow, so this is the best that can come of going on.
      double loopGain = loopGain(gains);
      double least = Math.max(loopGain, trackingError(gains, forcing));
      if (!(least < useless && loopGain < 1)) {
        break;
      }
      if (left < ENDED) {
        best = better(best, bound(gains, () -> loopGain));
        if (left < SPENT || best.filter(bound -> bound.figure() <= 1.5 * least).isPresent()) {
          break;
        }
      } else if (samples >= nextLeap && gains.leapCost() <= BUDGET) {
        nextLeap = 8 * samples;
        Gains far = leapt(gains);
        best = better(best, bound(far, () -> loopGain(far)));
        boolean outOfReach = far.samples() > 64 * affordable && samples > FEW_SAMPLES;
        if (outOfReach || best.filter(bound -> bound.figure() <= enough).isPresent()) {
          break;
        }
      }
    }
    return best;
  }

  private Gains leapt(Gains gains) {
    Gains far = gains;
    for (int leaps = 0; leaps < MOST_LEAPS && left(far) >= ENDED; leaps++) {
      far = far.leap();
    }
    return far;
  }

  private static Optional<RoundoffBound> better(
      Optional<RoundoffBound> first, Optional<RoundoffBound> second) {
    return second.isEmpty() || (first.isPresent() && first.get().figure() <= second.get().figure())
        ? first
        : second;
  }

  /** Seeks w by iteration, always a little above what it must exceed. */
  private Optional<RoundoffBound> bound(Gains gains, DoubleSupplier loopGain) {
    Matrix leftOut = gains.remainder().abs().plus(gains.leapErrors());
    double[] w = forcing.clone();
    for (int k = 0; k < MOST_ITERATIONS; k++) {
      double[] needed = errors(gains, w);
      double[] left = times(leftOut, w);
      double dropped = gains.dropped() * Arrays.stream(w).sum();
      boolean holds = true;
      for (int v = 0; v < w.length; v++) {
        needed[v] = SLACK * (needed[v] + forcing[v] + dropped + (v < left.length ? left[v] : 0));
        holds &= needed[v] < w[v] && Double.isFinite(w[v]);
      }
      if (holds) {
        double error = SLACK * trackingError(gains, w);
        OptionalDouble tracking =
            motions.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(error);
        return Optional.of(new RoundoffBound(loopGain.getAsDouble(), tracking))
            .filter(bound -> Double.isFinite(bound.figure()));
      }
      Arrays.setAll(w, v -> 1.05 * needed[v]);
    }
    return Optional.empty();
  }

  /** The rounding errors, of the code and of the simulation, that errors of w cause. */
  private double[] errors(Gains gains, double[] w) {
    double[] sizes = times(gains.sums(), w);
    double[] errors = new double[w.length];
    code.addTo(errors, sizes);
    analysis.addTo(errors, sizes);
    return errors;
  }

  private double trackingError(Gains gains, double[] w) {
    double worst = 0;
    for (int row = 0; row < loop.tracked().size(); row++) {
      int variable = loop.tracked().get(row);
      double moved = times(gains.sums().rowRange(variable, variable + 1), w)[0];
      for (SteadyResponse motion : motions) {
        worst = Math.max(worst, motion.error(row) + moved);
      }
    }
    return worst;
  }

  private double loopGain(Gains gains) {
    return growth(w -> errors(gains, w), loop.size());
  }

  /** About how much of a state is left after the samples so far. */
  private double left(Gains gains) {
    Matrix left = gains.remainder().columnRange(0, loop.states()).abs();
    return growth(w -> times(left, w), loop.states());
  }

  /** About the spectral radius of a map with no negative entry, by power iteration. */
  private static double growth(UnaryOperator<double[]> map, int size) {
    int iterations = 4;
    double[] vector = new double[size];
    Arrays.fill(vector, 1);
    double growth = 1;
    for (int k = -iterations; k < iterations; k++) {
      double[] image = map.apply(vector);
      double largest = Arrays.stream(image).max().orElse(0);
      if (largest == 0) {
        return 0;
      }
      Arrays.setAll(vector, i -> image[i] / largest);
      growth *= k < 0 ? 1 : StrictMath.pow(largest, 1.0 / iterations);
    }
    return growth;
  }

  private static double[] times(Matrix matrix, double[] vector) {
    double[] product = new double[matrix.rows()];
    int i = 0;
    // Four sums at a time, as each must wait for its last addition.
    for (; i + 4 <= product.length; i += 4) {
      double first = 0;
      double second = 0;
      double third = 0;
      double fourth = 0;
      for (int j = 0; j < vector.length; j++) {
        first += matrix.get(i, j) * vector[j];
        second += matrix.get(i + 1, j) * vector[j];
        third += matrix.get(i + 2, j) * vector[j];
        fourth += matrix.get(i + 3, j) * vector[j];
      }
      product[i] = first;
      product[i + 1] = second;
      product[i + 2] = third;
      product[i + 3] = fourth;
    }
    for (; i < product.length; i++) {
      for (int j = 0; j < vector.length; j++) {
        product[i] += matrix.get(i, j) * vector[j];
      }
    }
    return product;
  }
}
