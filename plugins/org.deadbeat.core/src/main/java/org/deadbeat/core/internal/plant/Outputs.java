package org.deadbeat.core.internal.plant;

import java.util.Optional;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;

/** Outputs over the whole state of a plant, delay states included. */
public final class Outputs {
  private Outputs() {}

  /** What a controller reads: the named output, or else the plant's own states. */
  public static Output measured(Plant plant, Optional<Output> named) {
    String name = plant.ownOrder() == 1 ? plant.states().get(0) : "the state";
    Output output =
        named.orElseGet(() -> Output.of(name, plant, Matrix.identity(plant.ownOrder())));
    return widen(plant, output, Subject.MEASURE);
  }

  /** What the delay states, and then the present command, add to an output over the whole state. */
  public static Matrix feedthrough(Plant plant, Output output) {
    return output.c().columnRange(plant.ownOrder(), plant.order()).beside(output.d());
  }

  /**
   * The same output with a column of C for every state. Behind a delay, the input that D passes on
   * is its oldest delay state, so D moves into C.
   *
   * @throws DesignException about the subject, if the output does not fit the plant
   */
  public static Output widen(Plant plant, Output output, Subject subject) {
    Matrix c = output.c();
    Matrix d = output.d();
    int m = plant.inputCount();
    if (c.rows() == 0
        || c.columns() != plant.ownOrder()
        || d.rows() != c.rows()
        || d.columns() != m) {
      throw new DesignException(
          DiagnosticCode.DIMENSION,
          subject,
          "'" + output.name() + "' has C " + c.shape() + " and D " + d.shape(),
          "The plant has " + plant.ownOrder() + " states and " + m + " inputs.");
    }
    if (!c.isFinite() || !d.isFinite()) {
      throw new DesignException(
          DiagnosticCode.NOT_FINITE, subject, "'" + output.name() + "' holds NaN or infinity", "");
    }
    int past = plant.order() - plant.ownOrder();
    if (past == 0) {
      return output;
    }
    Matrix passed = Plants.delayLine(plant).acting(d);
    return new Output(
        output.name(), c.beside(passed.columnRange(0, past)), passed.columnRange(past, past + m));
  }
}
