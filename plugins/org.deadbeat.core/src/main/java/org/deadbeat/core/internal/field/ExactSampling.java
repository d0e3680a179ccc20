package org.deadbeat.core.internal.field;

import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Fractions;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Sampling;
import org.deadbeat.core.internal.system.StateSpace;

/** The discrete plant in fractions. A continuous one has them if it is made of integrators. */
public final class ExactSampling {
  private ExactSampling() {}

  /**
   * The pair (A, B), with delay states.
   *
   * @throws DesignException if sampling gives no fractions
   */
  public static StateSpace of(Plant plant) {
    if (!plant.isContinuous()) {
      return Plants.pair(plant);
    }
    Optional<Double> broken = plant.delays().stream().filter(delay -> delay % 1 != 0).findFirst();
    if (broken.isPresent()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.ARITHMETIC,
          "exact arithmetic takes a delay of whole samples, not " + broken.get(),
          "Round the delay, or leave out 'exact'.");
    }
    Rationals field = new Rationals();
    int n = plant.ownOrder();
    BigFraction seconds = Fractions.spelled(plant.sampleTime().orElseThrow());
    FieldMatrix<ExactFraction> a = field.from(plant.givenA());
    // The series of exp([A B; 0 0] t) ends if A is nilpotent.
    FieldMatrix<ExactFraction> term =
        a.beside(field.from(plant.givenB())).scale(ExactFraction.of(seconds));
    FieldMatrix<ExactFraction> sum = FieldMatrix.identity(field, n).embed(n, term.columns(), 0, 0);
    for (int k = 1; k <= n && !term.isZero(); k++) {
      sum = sum.plus(term);
      term = a.times(term).scale(ExactFraction.of(seconds.divide(k + 1)));
    }
    if (!term.isZero()) {
      throw new DesignException(
          DiagnosticCode.UNSUPPORTED,
          Subject.ARITHMETIC,
          "sampling this continuous plant takes exp(A*sample), which gives no fractions",
          "Leave out 'exact', or give the plant in discrete time.");
    }
    StateSpace held =
        new StateSpace(
            sum.columnRange(0, n).toMatrix(), sum.columnRange(n, sum.columns()).toMatrix());
    return Sampling.delay(held, Plants.delayLine(plant));
  }
}
