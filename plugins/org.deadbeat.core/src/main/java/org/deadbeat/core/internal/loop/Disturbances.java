package org.deadbeat.core.internal.loop;

import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Integral action, as constant disturbances that the observer estimates and the command cancels.
 *
 * <p>With one for each independent reading, the estimate explains every steady reading whatever the
 * real plant is, so a measured output has no steady error. The observer sees the applied command,
 * so nothing winds up, and the goal's own gain and poles stay as they are.
 */
final class Disturbances {
  /** An input's disturbance is passed over if it shows this little beside the ones before it. */
  private static final double FAINT = 1e-6;

  private Disturbances() {}

  /**
   * How the disturbances enter the plant's own states: through the inputs as far as the readings
   * {@code c x} can tell those apart, and otherwise straight into a state.
   */
  static Matrix of(Plant plant, Matrix c) {
    int n = plant.ownOrder();
    int m = plant.inputCount();
    Matrix a = plant.a().block(0, n, 0, n);
    Matrix throughInputs = plant.b().rowRange(0, n);
    for (int past = n; past < plant.order(); past += m) {
      throughInputs = throughInputs.plus(plant.a().block(0, n, past, past + m));
    }
    Scaling units = Balancing.balancing(new StateSpace(a.transpose(), c.transpose())).states();
    Matrix steady =
        units.inverse().similar(a).minus(Matrix.identity(n)).above(Sensors.balanced(a, c));
    // A disturbance can be told from the states as far as it leaves the range of [A - I; C].
    Matrix tells = Subspaces.of(steady).withRank(n).leftKernel().rowRange(0, n);
    Matrix candidates = throughInputs.beside(Matrix.identity(n));
    Matrix balanced = units.rows(candidates);
    Matrix shown = Scaling.ofColumns(balanced).columns(balanced).transpose().times(tells);
    List<Integer> inputs = Selection.independentRows(shown, List.of(Selection.range(0, m)), FAINT);
    List<Integer> chosen =
        Selection.independentRows(shown, List.of(inputs, Selection.range(m, m + n)), 0);
    return Selection.rows(candidates.transpose(), chosen).transpose();
  }
}
