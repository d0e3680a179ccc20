package org.deadbeat.core.internal.methods;

import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.deadbeat.OptimalWeight;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.field.FieldMatrix;
import org.deadbeat.core.internal.field.ReachabilityForm;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.text.Figures;

/** The deadbeat goals in an exact field, with the ranks, indices and steps of that field. */
public final class ExactDeadbeat {
  private ExactDeadbeat() {}

  public static <T> StateFeedback solve(
      Plant plant, Method method, Arithmetic arithmetic, FieldMatrix<T> a, FieldMatrix<T> b) {
    SettlingSpaces<T> spaces = new SettlingSpaces<>(a, b);
    if (spaces.stuck() > 0) {
      throw notControllable(plant, arithmetic, ReachabilityForm.of(a, b), spaces.stuck());
    }

    FieldMatrix<T> gain;
    if (method == Method.ORTHOGONAL || method == Method.DIRECT) {
      gain = spaces.optimum(method == Method.DIRECT);
    } else {
      ReachabilityForm<T> form = ReachabilityForm.of(a, b);
      gain = form.plantGain(DeadbeatMethods.gain(method, form).orElseThrow());
    }
    if (!spaces.isMinimumTime(gain)) {
      throw new IllegalStateException(method + " gave a gain that is not minimum-time");
    }
    StateFeedback feedback =
        StateFeedback.deadbeat(gain.toMatrix(), spaces.steps())
            .withIndices(spaces.indices())
            .withDetails(List.of(StateDeadbeat.familyDimension(spaces.freedom())));
    boolean independent = !spaces.indices().isEmpty() && spaces.indices().size() == b.columns();
    return independent && arithmetic instanceof Arithmetic.Rational
        ? feedback.withDetails(weight(a, b, gain))
        : feedback;
  }

  /** Q = H'H, where {@code H [B A] = [I K]}. */
  private static <T> List<Detail> weight(FieldMatrix<T> a, FieldMatrix<T> b, FieldMatrix<T> gain) {
    FieldMatrix<T> target = FieldMatrix.identity(a.field(), b.columns()).beside(gain);
    FieldMatrix<T> h = target.times(b.beside(a).decompose(0).inverse());
    return OptimalWeight.details(h.transpose().times(h).toMatrix());
  }

  private static <T> DesignException notControllable(
      Plant plant, Arithmetic arithmetic, ReachabilityForm<T> form, int stuck) {
    if (arithmetic instanceof Arithmetic.Modulo modulo) {
      return new DesignException(
          DiagnosticCode.NOT_CONTROLLABLE,
          Subject.GOAL,
          "modulo "
              + modulo.prime()
              + " the plant has "
              + Figures.count(stuck, "mode")
              + " away from zero that no input moves",
          "Another prime may serve, if the plant is controllable in the fractions.");
    }
    int first = form.reachable();
    int n = form.order();
    Matrix block = form.a().block(first, n, first, n).toMatrix();
    Complex mode = Spectrum.of(block).get(0);
    Matrix rows = form.states().coordinates().rowRange(first, n).toMatrix();
    Matrix directions = rows.transpose().times(Modes.directions(block.transpose(), mode));
    return new DesignException(
        DiagnosticCode.NOT_CONTROLLABLE,
        Subject.GOAL,
        "no input moves " + Modes.describe(mode, directions, plant.states()),
        mode.abs() < 1
            ? "It decays by itself, so 'goal lq' without 'exact' may still serve."
            : "It does not decay, so no controller can hold it. Check B, or add an input for it.");
  }
}
