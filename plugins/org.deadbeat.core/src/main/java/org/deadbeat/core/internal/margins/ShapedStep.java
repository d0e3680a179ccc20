package org.deadbeat.core.internal.margins;

import java.util.List;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * The samples of a unit step during which a move's filter acts. From there on the loop is left to
 * itself, and its response is that to a step through another column.
 *
 * @param figures of these samples alone
 * @param entry the column for the rest of the response
 * @param feedthrough where the output starts it
 */
record ShapedStep(int samples, Margins.Step figures, MpMatrix entry, double feedthrough) {
  /**
   * Simulates the step in one row.
   *
   * @param effects what the filter adds to the controller's next state, above what it adds to the
   *     command, at each sample
   */
  static ShapedStep of(
      Loop loop, ClosedLoop closed, Output tracked, int row, List<Matrix> effects) {
    MpMatrix steady = closed.references().columnRange(row, row + 1);
    MpMatrix output = closed.output(tracked).rowView(row, row + 1);
    Matrix direct = tracked.d().rowRange(row, row + 1);
    double passed = direct.times(loop.controller().dr()).get(0, row);
    MpMatrix state = steady.precision().zeros(loop.order(), 1);
    int order = loop.controller().order();
    double[] errors = new double[effects.size()];
    for (int k = 0; k < errors.length; k++) {
      Cancellation.check();
      Matrix effect = effects.get(k).columnRange(row, row + 1);
      Matrix command = effect.rowRange(order, effect.rows());
      errors[k] =
          output.times(state).leading()[0][0] + passed + direct.times(command).get(0, 0) - 1;
      state =
          closed
              .throughController(effect.rowRange(0, order), command)
              .plus(steady)
              .plusProduct(closed.matrix(), state);
    }
    return new ShapedStep(
        errors.length,
        StepResponse.of(errors),
        errors.length == 0 ? steady : steady.plusProduct(closed.matrix(), state).minus(state),
        output.times(state).leading()[0][0] + passed);
  }

  /** The figures of the whole step, given a model of the rest. */
  Margins.Step followedBy(BalancedModel model) {
    Margins.Step rest = StepResponse.of(model, feedthrough);
    return new Margins.Step(
        Math.max(figures.overshoot(), rest.overshoot()),
        rest.settling() > 0 ? samples + rest.settling() : figures.settling());
  }
}
