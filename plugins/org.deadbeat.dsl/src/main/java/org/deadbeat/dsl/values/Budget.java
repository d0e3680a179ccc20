package org.deadbeat.dsl.values;

import java.util.Locale;
import java.util.concurrent.CancellationException;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.text.Figures;

/** Counts the work of one expression, so that none runs for long, and sees to cancelling. */
final class Budget {
  static final int MAX_ELEMENTS = 4_000_000;

  /** Exact, complex and polynomial entries take some twenty times the room of a double. */
  private static final int MAX_OBJECTS = 1_000_000;

  private static final int MAX_BITS = 16_384;

  /** In operations on small fractions. */
  private static final double MAX_WORK = 1e7;

  private static final double FLOPS_A_UNIT = 1e4;
  private static final double ELEMENTS_A_UNIT = 50;

  private double work;

  /** Refuses a matrix that is too large, before it is made. */
  static void checkSize(double rows, double columns, boolean doubles) {
    int most = doubles ? MAX_ELEMENTS : MAX_OBJECTS;
    if (rows * columns > most || Math.max(rows, columns) > most) {
      throw new ValueException(
          DiagnosticCode.LIMIT,
          String.format(
              Locale.ROOT,
              "this value would be %sx%s; the limit is %,d elements%s",
              Figures.full(rows),
              Figures.full(columns),
              most,
              doubles ? "" : " that are exact, complex or polynomial"),
          "");
    }
  }

  void spendElements(double count) {
    spend(count / ELEMENTS_A_UNIT);
  }

  void spendFlops(double count) {
    spend(count / FLOPS_A_UNIT);
  }

  /** Charges for having computed a fraction, whose common divisor takes quadratic time. */
  BigFraction spendOn(BigFraction value) {
    int bits = Math.max(value.getNumerator().bitLength(), value.getDenominator().bitLength());
    if (bits > MAX_BITS) {
      throw growth();
    }
    double words = bits / 32.0;
    spend(1 + words + words * words / 4);
    return value;
  }

  static ValueException growth() {
    return new ValueException(
        DiagnosticCode.LIMIT,
        "an exact number here grows past " + MAX_BITS + " bits",
        "Use shorter decimals or lower powers, or leave out 'exact'.");
  }

  void spend(double units) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
    work += units;
    if (work > MAX_WORK) {
      throw tooMuchWork();
    }
  }

  static ValueException tooMuchWork() {
    return new ValueException(
        DiagnosticCode.LIMIT,
        "this expression is too much work to evaluate",
        "Compute it elsewhere, and read the result with load(...).");
  }
}
