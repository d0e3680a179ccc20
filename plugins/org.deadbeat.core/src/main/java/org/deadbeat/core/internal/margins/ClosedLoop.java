package org.deadbeat.core.internal.margins;

import org.deadbeat.core.Controller;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/** A loop's matrices in one precision, with the places where signals enter and leave it. */
final class ClosedLoop {
  private final Loop loop;
  private final Precision precision;
  private final MpMatrix entry;
  private final MpMatrix command;
  private final MpMatrix matrix;
  private final Matrix terms;

  ClosedLoop(Loop loop, Precision precision) {
    this.loop = loop;
    this.precision = precision;
    Controller controller = loop.controller();
    Output measured = loop.measured();
    Matrix zeros = Matrix.zeros(loop.plant().order(), controller.order());
    Matrix plantRows = loop.plant().a().beside(zeros);
    entry = of(loop.plant().b()).above(of(controller.b()).times(of(measured.d())));
    command = of(controller.d()).times(of(measured.c())).beside(of(controller.c()));
    MpMatrix controllerRows = of(controller.b()).times(of(measured.c())).beside(of(controller.a()));
    matrix = of(plantRows).above(controllerRows).plusProduct(entry, command);
    Matrix sensed = measured.c().abs();
    terms =
        plantRows
            .above(controller.b().abs().times(sensed).beside(controller.a()))
            .abs()
            .plus(
                entry
                    .toMatrix()
                    .abs()
                    .times(controller.d().abs().times(sensed).beside(controller.c().abs())));
  }

  /** A, which takes the state of plant and controller one step on. */
  MpMatrix matrix() {
    return matrix;
  }

  /** What A would be with no cancellation, which is what rounding is relative to. */
  Matrix terms() {
    return terms;
  }

  /** From a load at the plant's inputs to the state. */
  MpMatrix entry() {
    return entry;
  }

  /** From the state to the command. */
  MpMatrix command() {
    return command;
  }

  /** From noise on the readings to the state. */
  MpMatrix noise() {
    return throughController(loop.controller().b(), loop.controller().d());
  }

  /** From the references to the state. */
  MpMatrix references() {
    return throughController(loop.controller().br(), loop.controller().dr());
  }

  /** From the state to an output over the plant's whole state. */
  MpMatrix output(Output output) {
    Matrix zeros = Matrix.zeros(output.size(), loop.controller().order());
    return of(output.c().beside(zeros)).plusProduct(of(output.d()), command);
  }

  /** From what is added to the controller's next state and to its command, to the state. */
  MpMatrix throughController(Matrix toState, Matrix toCommand) {
    Matrix direct = Matrix.zeros(loop.plant().order(), toState.columns()).above(toState);
    return of(direct).plusProduct(entry, of(toCommand));
  }

  private MpMatrix of(Matrix values) {
    return precision.of(values);
  }
}
