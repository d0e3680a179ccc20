package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Reduction;
import org.deadbeat.core.internal.system.Staircase;

/**
 * The least gain that makes an observer's error vanish in the fewest steps: the transpose of the
 * minimum-time gain of the dual pair. Modes that the readings miss keep their poles.
 */
final class DeadbeatGain {
  private final Staircase dual;
  private final MinimumTime solution;
  private final Map<Precision, MpMatrix> gains = new ConcurrentHashMap<>();

  /** For a pair with at least one mode that can be brought to zero. */
  DeadbeatGain(Staircase dual) {
    this.dual = dual;
    solution =
        MinimumTime.of(dual.isControllable() ? dual : seenPart(dual), MinimumTime.Objective.GAIN);
  }

  /** The deadbeat observer of this form. */
  static ObserverDesign design(ReducedObserver form) {
    Sensors sensors = form.available();
    int readings = sensors.all().size();
    Optional<Staircase> errors = form.order() == 0 ? Optional.empty() : Optional.of(form.errors());
    if (errors.filter(staircase -> staircase.controllableOrder() > 0).isEmpty()) {
      StateObserver idle = form.with(precision -> precision.zeros(form.order(), readings));
      return new ObserverDesign(idle, OptionalInt.of(0), sensors, List.of(), List.of(), List.of());
    }
    DeadbeatGain gain = new DeadbeatGain(errors.get());
    return new ObserverDesign(
        form.with(gain::in),
        OptionalInt.of(gain.solution.steps()),
        sensors,
        List.of(ObserverDesign.gain(gain.rounded())),
        StateDeadbeat.accuracy(gain.solution, "observerGain", "the observer's gain"),
        StateDeadbeat.closeRanks(errors.get(), Subject.MEASURE));
  }

  /** L, with which the error's poles are at zero to this precision. */
  MpMatrix in(Precision precision) {
    return gains.computeIfAbsent(precision, this::computed).copy();
  }

  private MpMatrix computed(Precision precision) {
    if (precision.equals(Precision.DOUBLE)) {
      return precision.of(rounded());
    }
    MpMatrix gain = solution.unrounded(precision);
    for (int i = 0; i < gain.rows(); i++) {
      for (int j = 0; j < gain.columns(); j++) {
        if (solution.gain().get(i, j) == 0) {
          gain.clear(i, i + 1, j, j + 1);
        }
      }
    }
    return restored(gain.transpose());
  }

  private Matrix rounded() {
    return restored(dual.precision().of(solution.gain().transpose())).toMatrix();
  }

  /** From the coordinates of the {@link #seenPart}, where there is one, to the pair's own. */
  private MpMatrix restored(MpMatrix gain) {
    if (dual.isControllable()) {
      return gain;
    }
    Precision precision = gain.precision();
    MpMatrix whole = gain.above(precision.zeros(dual.order() - gain.rows(), gain.columns()));
    dual.reduction(precision).restore(whole);
    Balancing units = dual.units();
    return whole.scaled((i, j) -> units.inputs().exponent(j) - units.states().exponent(i));
  }

  /** The leading block of the staircase, whose modes can all be brought to zero. */
  private static Staircase seenPart(Staircase dual) {
    int order = dual.controllableOrder();
    int readings = dual.units().inputs().order();
    return Staircase.inUnits(
        precision -> {
          Reduction form = dual.reduction(precision);
          return form.b().rowView(0, order).beside(form.a().block(0, order, 0, order));
        },
        new Balancing(Scaling.identity(order), Scaling.identity(readings), 0));
  }
}
