package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Noise;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Semidefinite;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.lq.Riccati;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The steady-state Kalman filter: the LQR of the dual pair, as a current estimator. With P the
 * covariance of the prediction's error,
 *
 * <pre>
 * P = F P F' + Q - L (H P H' + R) L',    L = F P H' (H P H' + R)^-1,    M = P H1' (H1 P H1' + R1)^-1
 * </pre>
 *
 * @param covariance P
 * @param poles of {@code F - L H}, the largest first
 */
record KalmanFilter(
    CurrentObserver observer, Covariances noise, Matrix covariance, List<Complex> poles) {

  /** The filter, or empty if the noise gives none that is stable. */
  static Optional<KalmanFilter> of(ObservedSystem system, Covariances noise, Progress progress) {
    Sensors sensors = sensors(system, noise);
    StateSpace dual = system.dualPair(sensors.all());
    Cost cost = Cost.of(noise.process(), noise.sensor(sensors.all()));
    Optional<Riccati> solved = Riccati.solve(dual, cost, Balancing.balancing(dual), progress);
    if (solved.isEmpty()) {
      return Optional.empty();
    }
    Matrix covariance = solved.get().solution();
    List<Complex> poles = Spectrum.of(dual.loop(solved.get().gain()));
    Matrix direct = system.h(sensors.direct());
    Matrix seen = direct.times(covariance);
    Optional<Matrix> correction =
        sensors.direct().isEmpty()
            ? Optional.of(seen)
            : Lu.solve(seen.times(direct.transpose()).plus(noise.sensor(sensors.direct())), seen);
    if (correction.isEmpty() || !(poles.get(0).abs() < 1 - Ranks.CANCELLED)) {
      return Optional.empty();
    }
    Matrix remainder = Matrix.zeros(sensors.all().size(), system.order());
    if (!sensors.deferred().isEmpty()) {
      Matrix none = Matrix.zeros(sensors.deferred().size(), system.order());
      remainder = solved.get().gain().minus(correction.get().times(dual.a()).above(none));
    }
    CurrentObserver observer =
        new CurrentObserver(system, sensors, correction.get().transpose(), remainder.transpose());
    return Optional.of(new KalmanFilter(observer, noise, covariance, poles));
  }

  /**
   * The filter for a noise block.
   *
   * @throws DesignException {@code no-lq-solution} if there is none
   */
  static KalmanFilter tuned(
      ObservedSystem system, Noise noise, boolean measuresState, Progress progress) {
    Covariances covariances = Covariances.of(noise, system, measuresState);
    return of(system, covariances, progress)
        .orElseThrow(
            () -> hidden(system).orElseGet(() -> obstacle(system, covariances, noise.name())));
  }

  ObserverDesign design() {
    List<Detail> details =
        List.of(
            ObserverDesign.gain(observer.gain()),
            ObserverDesign.poles(poles),
            new Detail.Grid(
                "observerCovariance", "the covariance P of the prediction's error", covariance),
            noise.detail());
    return new ObserverDesign(
        observer, OptionalInt.empty(), observer.sensors(), details, List.of(), List.of());
  }

  /** Readings that repeat others are worth weighing, as long as each has noise of its own. */
  private static Sensors sensors(ObservedSystem system, Covariances noise) {
    boolean noisy =
        Semidefinite.factor(noise.r()).filter(root -> root.rows() == noise.r().rows()).isPresent();
    return noisy ? Sensors.every(system.measured().d()) : system.sensors();
  }

  /** Blames a failure on a lasting mode that the staircase took for observable, if there is one. */
  static Optional<DesignException> hidden(ObservedSystem system) {
    return Modes.unmoved(
            system.dualPair(system.sensors().all()), mode -> mode.abs() >= 1 - Ranks.CLOSE)
        .map(mode -> system.undetectable(describe(mode, system)));
  }

  private static DesignException obstacle(ObservedSystem system, Covariances noise, String name) {
    Optional<Spectrum.Mode> quiet =
        Modes.unmoved(
            new StateSpace(system.f(Precision.DOUBLE).toMatrix(), noise.process()),
            mode -> Math.abs(mode.abs() - 1) <= Ranks.FAINT);
    return new DesignException(
        DiagnosticCode.NO_LQ_SOLUTION,
        Subject.OBSERVER,
        quiet
            .map(
                mode ->
                    "no noise of '"
                        + name
                        + "' stirs "
                        + describe(mode, system)
                        + ", so the filter would never correct it")
            .orElse("'" + name + "' gives no Kalman filter that is stable"),
        quiet.isPresent()
            ? "Give those states some noise, in Q or Qd."
            : "Give every state and every reading some noise, or leave the choice to 'observer"
                + " kalman' with no name.");
  }

  private static String describe(Spectrum.Mode mode, ObservedSystem system) {
    return Modes.describe(mode.value(), mode.directions(), system.names());
  }
}
