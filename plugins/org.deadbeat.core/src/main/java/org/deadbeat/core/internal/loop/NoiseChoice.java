package org.deadbeat.core.internal.loop;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.margins.LoopAnalysis;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the noise for {@code observer kalman} with no noise block.
 *
 * <p>The process noise enters at the inputs, where less sensor noise recovers the margins of the
 * state feedback (Doyle and Stein's loop transfer recovery), and wherever a disturbance is
 * estimated. Two numbers are left: the sensor noise, and how quickly the disturbances drift. A
 * pattern search over their logarithms makes least
 *
 * <pre>
 * log(time) + 0.15 log(noise gain + plain gain) + 2 log(sensitivity, or 1.7 if that is more)
 * </pre>
 *
 * with a steep rise before the loop turns fragile. The time adds the observer's time constants to
 * the feedback's, so little is gained by being much the quicker. The plain gain is that of the
 * state feedback itself, so nothing is gained by ignoring the readings of a stable plant.
 */
final class NoiseChoice {
  private static final double NOISE_WEIGHT = 0.15;
  private static final double PEAK_WEIGHT = 2;
  private static final double GOOD_PEAK = 1.7;
  private static final double POOR_PEAK = 3.5;
  private static final double POOR_PEAK_WEIGHT = 8;

  /** Powers of ten of the sensor noise beside the readings' own variance, the likeliest first. */
  private static final List<Double> LADDER = List.of(-2.0, -5.0, 1.0, -8.0, 4.0);

  private static final double LEAST_SENSOR = -14;
  private static final double MOST_SENSOR = 10;
  private static final double LEAST_DRIFT = -7;
  private static final double MOST_DRIFT = 1;
  private static final double FINEST_STEP = 0.25;

  /** Where the cost is flat the search stays with the likeliest noise. */
  private static final double LEAST_IMPROVEMENT = 0.01;

  /** The multiply-adds of the whole search, and of one trial for each cubed state. */
  private static final double BUDGET = 4e9;

  private static final double TRIAL_COST = 400;
  private static final int MOST_TRIALS = 48;

  /** Both as powers of ten. */
  private record Point(double sensor, double drift) {
    boolean isInRange() {
      return LEAST_SENSOR <= sensor
          && sensor <= MOST_SENSOR
          && LEAST_DRIFT <= drift
          && drift <= MOST_DRIFT;
    }
  }

  private record Trial(Point point, KalmanFilter filter, double cost) {}

  private final ObservedSystem system;
  private final Function<KalmanFilter, ControlLaw> controller;
  private final Progress progress;
  private final NoiseShape shape;
  private final double feedbackTime;
  private final int allowed;
  private final Set<Point> tried = new HashSet<>();
  private @Nullable Trial best;

  private NoiseChoice(
      ObservedSystem system,
      Matrix gain,
      Function<KalmanFilter, ControlLaw> controller,
      Progress progress) {
    this.system = system;
    this.controller = controller;
    this.progress = progress;
    Matrix loop = Plants.pair(system.plant()).loop(gain);
    shape = new NoiseShape(system, gain);
    feedbackTime = meanTime(Spectrum.of(loop).subList(0, system.plant().ownOrder()), 0);
    double order = Math.max(system.order(), system.plant().order());
    allowed = (int) Math.min(MOST_TRIALS, BUDGET / TRIAL_COST / StrictMath.pow(order, 3));
  }

  /**
   * The filter for this state feedback.
   *
   * @param controller the law that a filter gives
   * @throws DesignException if no noise gives a stable filter
   */
  static KalmanFilter filter(
      ObservedSystem system,
      Matrix gain,
      Function<KalmanFilter, ControlLaw> controller,
      Progress progress) {
    return new NoiseChoice(system, gain, controller, progress).search();
  }

  private KalmanFilter search() {
    double drift = -Math.rint(4 * StrictMath.log10(4 * feedbackTime)) / 4;
    for (double sensor : LADDER) {
      attempt(new Point(sensor, Math.max(drift, LEAST_DRIFT)));
    }
    if (best == null) {
      throw KalmanFilter.hidden(system)
          .orElseGet(
              () ->
                  new DesignException(
                      DiagnosticCode.ILL_CONDITIONED,
                      Subject.OBSERVER,
                      "no noise that was tried gives a Kalman filter that is stable in doubles",
                      "Try a longer sample time, another sensor, or a noise block of your own."));
    }
    Trial centre = best;
    for (double step = 1; step >= FINEST_STEP; ) {
      Point from = centre.point;
      attempt(new Point(from.sensor - 2 * step, from.drift));
      attempt(new Point(from.sensor + 2 * step, from.drift));
      if (system.model().order() > 0) {
        attempt(new Point(from.sensor, from.drift - step));
        attempt(new Point(from.sensor, from.drift + step));
      }
      centre = best;
      step /= centre.point.equals(from) ? 2 : 1;
    }
    return centre.filter;
  }

  private void attempt(Point point) {
    if ((best != null && tried.size() >= allowed) || !point.isInRange() || !tried.add(point)) {
      return;
    }
    progress.report("choosing the noise", tried.size() / (double) MOST_TRIALS);
    Covariances noise =
        shape.with(StrictMath.pow(10, point.sensor), StrictMath.pow(10, point.drift));
    Optional<KalmanFilter> filter = KalmanFilter.of(system, noise, Progress.NONE);
    if (filter.isPresent()) {
      double cost = allowed > 1 ? cost(filter.get()) : 0;
      if (best == null || cost < best.cost - LEAST_IMPROVEMENT) {
        best = new Trial(point, filter.get(), cost);
      }
    }
  }

  private double cost(KalmanFilter filter) {
    double time =
        StrictMath.log(
                meanTime(filter.poles().subList(0, 1), feedbackTime)
                    * meanTime(filter.poles(), feedbackTime))
            / 2;
    if (best != null && time + marginCost(0, 0) >= best.cost) {
      return Double.POSITIVE_INFINITY;
    }
    try {
      LoopAnalysis loop = new LoopAnalysis(closed(controller.apply(filter)), BUDGET / MOST_TRIALS);
      return time + marginCost(loop.noiseGain(), loop.sensitivity());
    } catch (ArithmeticException hiddenByRounding) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private double marginCost(double noiseGain, double peak) {
    return NOISE_WEIGHT * StrictMath.log(noiseGain + shape.plainGain() + Double.MIN_NORMAL)
        + PEAK_WEIGHT * StrictMath.log(Math.max(peak, GOOD_PEAK))
        + POOR_PEAK_WEIGHT * StrictMath.log(Math.max(peak / POOR_PEAK, 1));
  }

  private Loop closed(ControlLaw law) {
    Controller rounded = StateSpaceLaw.of(law).controller(FloatFormat.DOUBLE);
    return new Loop(Plants.pair(system.plant()), system.measured(), rounded, law.remembered());
  }

  /** The geometric mean of the poles' time constants in samples, each with another added. */
  private static double meanTime(List<Complex> poles, double added) {
    return StrictMath.exp(
        poles.stream()
            .mapToDouble(
                pole -> StrictMath.log(added + 1 / Math.max(1 - pole.abs(), Ranks.EPSILON)))
            .average()
            .orElseThrow());
  }
}
