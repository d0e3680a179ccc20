package org.deadbeat.core.internal.loop;

import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/**
 * The observer of every state that uses each direct reading at once: the current estimator.
 *
 * <pre>
 * z^     = z + M (y1 - H1 z)
 * z[k+1] = F z^ + f + R (y - H z)
 * </pre>
 *
 * The error of the prediction z obeys {@code F - L H}, where {@code L = [F M, 0] + R}.
 *
 * @param correction M, for the direct readings
 * @param remainder R, for the direct and then the deferred ones; mostly zero
 */
record CurrentObserver(ObservedSystem system, Sensors sensors, Matrix correction, Matrix remainder)
    implements StateObserver {

  @Override
  public Estimate correct(ControlLaw law, Signal readings, Signal arrears) {
    List<Integer> all = Selection.range(0, system.order());
    Signal state = law.state(system.names(all, "prediction"));
    Signal prediction = state.plus(arrears);
    Signal direct = innovation(law, sensors.direct(), readings, prediction);
    Signal estimate =
        law.let(system.names(all, "estimate"), prediction.plus(direct.through(correction)));
    return new Estimate(
        estimate,
        forcing -> {
          Signal deferred = innovation(law, sensors.deferred(), readings, prediction);
          law.next(
              state,
              system
                  .predict(law, estimate, forcing)
                  .plus(direct.above(deferred).through(remainder)));
        });
  }

  /** M beside the deferred readings' part of R. */
  Matrix gain() {
    return correction.beside(remainder.columnRange(correction.columns(), remainder.columns()));
  }

  private Signal innovation(
      ControlLaw law, List<Integer> rows, Signal readings, Signal prediction) {
    return law.let(
        system.readingNames(rows, "innovation"),
        readings.rows(rows).minus(prediction.through(system.h(rows))));
  }
}
