package org.deadbeat.core.internal.loop;

import org.deadbeat.core.Controller;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.system.Staircase;

/**
 * Lets a controller be written as its equations. A signal is a linear map from everything that the
 * controller knows in a step: its state c, the measurement m, the reference r and the applied
 * command. Each entry of the realisation is rounded once, at the end.
 */
record Signals(Precision precision, int order, int measurements, int references, int commands) {
  static Precision precisionFor(int order) {
    return order <= 4 * Staircase.EXTENDED_ORDER ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE;
  }

  MpMatrix state(int first, int end) {
    return unit(first, end - first);
  }

  MpMatrix measurement() {
    return unit(order, measurements);
  }

  MpMatrix reference() {
    return unit(order + measurements, references);
  }

  MpMatrix applied() {
    return unit(known(), commands);
  }

  MpMatrix times(Matrix factor, MpMatrix signal) {
    return precision.of(factor).times(signal);
  }

  /** The realisation of c[k+1] and of the command, which does not depend on what is applied. */
  Controller controller(MpMatrix nextState, MpMatrix command) {
    MpMatrix applied = nextState.columnRange(known(), known() + commands);
    Matrix next = nextState.plusProduct(applied, command).toMatrix();
    Matrix output = command.toMatrix();
    int reference = order + measurements;
    return new Controller(
        next.columnRange(0, order),
        next.columnRange(order, reference),
        output.columnRange(0, order),
        output.columnRange(order, reference),
        next.columnRange(reference, known()),
        output.columnRange(reference, known()),
        applied.toMatrix());
  }

  private int known() {
    return order + measurements + references;
  }

  private MpMatrix unit(int first, int count) {
    return precision.of(
        Matrix.generate(count, known() + commands, (i, j) -> j == first + i ? 1 : 0));
  }
}
