package org.deadbeat.core.internal.loop;

import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;

/** Under a wrong model only what is measured can be held without error. */
public final class Integrable {
  private Integrable() {}

  /**
   * The W with {@code tracked = W measured}.
   *
   * @throws DesignException {@code not-trackable} if there is none
   */
  public static Matrix from(Plant plant, Output measured, Output tracked) {
    Matrix readings = measured.c().beside(measured.d());
    Matrix wanted = tracked.c().beside(tracked.d());
    Scaling columns = Scaling.ofColumns(readings.above(wanted));
    Scaling rows = Scaling.ofRows(columns.columns(readings));
    Matrix source = rows.rows(columns.columns(readings));
    Matrix target = columns.columns(wanted);
    Matrix mix = target.times(Subspaces.of(source).pseudoInverse());
    if (Scaling.ofRows(target).rows(mix.times(source).minus(target)).maxAbs()
        > Ranks.CLOSE * plant.order()) {
      throw new DesignException(
          DiagnosticCode.NOT_TRACKABLE,
          Subject.INTEGRAL,
          "'" + tracked.name() + "' is not part of the measurement '" + measured.name() + "'",
          "Under a wrong model only a measured value can be held without error. Measure it too, or"
              + " remove 'integral'.");
    }
    return rows.columns(mix);
  }
}
