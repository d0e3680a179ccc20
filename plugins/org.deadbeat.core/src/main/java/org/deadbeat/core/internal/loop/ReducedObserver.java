package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The observer that estimates only what the direct readings {@code y1 = H1 z} leave out, helped by
 * the deferred ones {@code y2 = H2 z} (Kučera 1980, equations 5 and 6, with y2 added).
 *
 * <p>The direct readings fix some states; the others, w = T z, are estimated:
 *
 * <pre>
 * z^     = J1 y1 + J2 (e + L1 y1),   where [J1 J2] is the inverse of [H1; T]
 * e[k+1] = (T - L1 H1) (F z^ + f) + L2 (y2 - H2 z^)
 * </pre>
 *
 * The error then obeys {@code T F J2 - [L1 L2] [H1 F J2; H2 J2]}, so L is the transposed feedback
 * gain of the dual of that pair. With no direct readings this is the full observer, a predictor.
 */
final class ReducedObserver {
  private final ObservedSystem system;
  private final Sensors sensors;
  private final Balancing units;
  private final List<Integer> fixed;
  private final List<Integer> estimated;

  /** A predictor defers every reading. */
  ReducedObserver(ObservedSystem system, boolean predictor) {
    this.system = system;
    sensors = predictor ? system.sensors().allDeferred() : system.sensors();
    units = system.dual().units();
    Matrix columns = units.states().inverse().rows(system.h(sensors.direct()).transpose());
    columns = Scaling.ofColumns(columns).columns(columns);
    fixed = Selection.independentRows(columns, List.of(Selection.range(0, system.order())), 0);
    estimated = Selection.others(fixed, system.order());
  }

  /** The readings in use, sorted by when the plant makes them available. */
  Sensors available() {
    return system.sensors();
  }

  /** The length of e. */
  int order() {
    return estimated.size();
  }

  /**
   * The staircase of the error's dual pair, for an observer that has a state.
   *
   * @throws DesignException {@code ill-conditioned} if it hides more than the system does
   */
  Staircase errors() {
    boolean rational = system.model().signals().parts().stream().noneMatch(Exosystem::oscillates);
    Staircase errors =
        fixed.isEmpty() && rational
            ? system.dual()
            : Staircase.inUnits(this::errorPair, errorUnits());
    if (errors.order() - errors.controllableOrder() > system.hiddenModes().size()) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.MEASURE,
          "'" + system.measured().name() + "' shows some mode too faintly for a reduced observer",
          "Try 'observer kalman', a longer sample time, or another sensor.");
    }
    return errors;
  }

  /** Of e. */
  List<String> names() {
    return system.names(estimated, fixed.isEmpty() ? "prediction" : "observer");
  }

  /** The observer with this [L1 L2]. */
  StateObserver with(Function<Precision, MpMatrix> gain) {
    return (law, readings, arrears) -> correct(law, gain.apply(law.precision()), readings, arrears);
  }

  private StateObserver.Estimate correct(
      ControlLaw law, MpMatrix gain, Signal readings, Signal arrears) {
    int direct = fixed.size();
    MpMatrix directGain = gain.columnRange(0, direct);
    Matrix directRows = system.h(sensors.direct());
    Signal state = law.state(names());
    Signal now = readings.rows(sensors.direct());
    Signal free =
        law.let(
            system.names(estimated, "estimate"),
            state
                .plus(arrears.rows(estimated))
                .plus(now.minus(arrears.through(directRows)).through(directGain)));
    Signal known =
        law.let(system.names(fixed, "estimate"), now.above(free).through(fixing(law.precision())));
    Signal estimate = Selection.merge(known, fixed, free, estimated);
    return new StateObserver.Estimate(
        estimate,
        forcing -> {
          Signal predicted = system.predict(law, estimate, forcing);
          Signal expected =
              law.let(
                  system.readingNames(sensors.direct(), "prediction"),
                  predicted.through(directRows));
          Signal innovation =
              law.let(
                  system.readingNames(sensors.deferred(), "innovation"),
                  readings
                      .rows(sensors.deferred())
                      .minus(estimate.through(system.h(sensors.deferred()))));
          law.next(
              state,
              predicted.rows(estimated).plus(expected.negated().above(innovation).through(gain)));
        });
  }

  /** The map from [y1; w] to the fixed states. Only the block of H1 on those is inverted. */
  private MpMatrix fixing(Precision precision) {
    Matrix columns = system.h(sensors.direct()).transpose();
    Matrix block = Selection.rows(columns, fixed).transpose();
    Matrix rest =
        Matrix.identity(fixed.size())
            .beside(Selection.rows(columns, estimated).transpose().negate());
    Scaling rows = Scaling.ofRows(units.states().select(fixed).inverse().columns(block));
    return Reflections.solve(precision.of(rows.rows(block)), precision.of(rows.rows(rest)));
  }

  /** [H1 F J2; H2 J2; T F J2], transposed. */
  private MpMatrix errorPair(Precision precision) {
    int n = system.order();
    MpMatrix free =
        precision
            .of(Selection.of(estimated, n).transpose())
            .plusProduct(
                precision.of(Selection.of(fixed, n).transpose()),
                fixing(precision).columnRange(fixed.size(), n));
    MpMatrix moved = system.f(precision).times(free);
    return precision
        .of(system.h(sensors.direct()))
        .times(moved)
        .above(precision.of(system.h(sensors.deferred())).times(free))
        .above(precision.of(Selection.of(estimated, n)).times(moved))
        .transpose();
  }

  /** The units of the whole problem; a direct reading has passed through F once more. */
  private Balancing errorUnits() {
    int[] outputs =
        IntStream.range(0, units.inputs().order())
            .map(i -> units.inputs().exponent(i) - (i < fixed.size() ? units.level() : 0))
            .toArray();
    return new Balancing(units.states().select(estimated), new Scaling(outputs), units.level());
  }
}
