package org.deadbeat.core.internal.move;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.multiprecision.MpLu;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Any law around its plant: where it rests, and what must be added to its command for the plant to
 * follow a plan. With that addition the feedback acts only on the distance from the plan.
 */
final class ClosedLaw {
  private final StateSpaceLaw law;
  private final Precision precision;
  private final int n;
  private final int m;
  private final int references;

  /** From [x; u] to the law's inputs. */
  private final MpMatrix sensing;

  /** [x; u] at rest: a column for each unit reference, and one for the known constant loads. */
  private final MpMatrix rests;

  /**
   * Closes a stable loop.
   *
   * @param measured over the whole state
   * @param load what the known constant disturbances add to the state in one sample
   */
  ClosedLaw(StateSpace plant, Output measured, StateSpaceLaw law, Matrix load) {
    this.law = law;
    precision = law.f().precision();
    n = plant.order();
    m = plant.inputs();
    references = law.constantColumn() - law.referenceColumn();
    sensing = precision.zeros(law.g().columns(), n + m);
    sensing.put(0, 0, precision.of(measured.c().beside(measured.d())));
    sensing.put(law.appliedColumn(), n, precision.of(Matrix.identity(m)));

    MpMatrix inputs = law.d().rowView(0, m).above(law.g());
    MpMatrix loop =
        precision
            .of(plant.a().beside(plant.b()).beside(Matrix.zeros(n, law.order())))
            .above(inputs.times(sensing).beside(law.c().rowView(0, m).above(law.f())));
    MpMatrix forcing =
        precision
            .of(Matrix.zeros(n, references).beside(load))
            .above(inputs.columnRange(law.referenceColumn(), law.appliedColumn()));
    rests =
        MpLu.solve(precision.of(Matrix.identity(loop.rows())).minus(loop), forcing)
            .orElseThrow(() -> new ArithmeticException("the loop has no rest to move to"))
            .rowView(0, n + m);
  }

  /** The state above the command, at rest under the loads with a reference of zero. */
  Matrix firstRest() {
    return rests.columnRange(references, references + 1).toMatrix();
  }

  double[] firstCommand() {
    return firstRest().rowRange(n, n + m).toRowMajor();
  }

  /** What a reference in this row adds to the state at rest, above what it adds to the command. */
  MpMatrix rest(int row, double distance) {
    return rests.columnRange(row, row + 1).times(precision.of(Matrix.row(distance)));
  }

  /**
   * The filter's response to a unit step in this row, as columns. A law that asks for the plan is
   * given that, less the rest.
   *
   * @param length no less than the plan's
   */
  List<Matrix> taps(int row, double distance, Trajectory plan, int length) {
    MpMatrix share = precision.of(Matrix.row(distance)).reciprocal();
    MpMatrix rest = rests.columnRange(row, row + 1);

    MpMatrix state = precision.zeros(law.order(), 1);
    List<Matrix> taps = new ArrayList<>();
    for (int k = 0; k < length; k++) {
      Cancellation.check();
      MpMatrix now =
          k < plan.commands().size()
              ? plan.states().get(k).above(plan.commands().get(k)).times(share)
              : rest;
      if (law.source().plannedCount() > 0) {
        taps.add(now.minus(rest).toMatrix());
        continue;
      }
      MpMatrix inputs = sensing.times(now);
      inputs.put(law.referenceColumn() + row, 0, precision.of(Matrix.row(1)));
      MpMatrix command = law.c().times(state).plusProduct(law.d(), inputs).rowView(0, m);
      taps.add(now.rowView(n, n + m).minus(command).toMatrix());
      state = law.f().times(state).plusProduct(law.g(), inputs);
    }
    return taps;
  }

  Precision precision() {
    return precision;
  }
}
