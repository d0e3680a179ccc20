package org.deadbeat.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Random;
import org.apache.commons.numbers.complex.Complex;

/** Solves goals for tests, and reads what they report. */
final class Designs {
  private Designs() {}

  static Design solve(Plant plant, Goal goal) {
    return Problem.of(plant, goal).build().solve();
  }

  static Matrix gain(Plant plant, Goal goal) {
    return solve(plant, goal).gain().orElseThrow();
  }

  static Matrix loop(Design design) {
    return design.plant().a().minus(design.plant().b().times(design.gain().orElseThrow()));
  }

  /** The error of a goal that must be refused with this code. */
  static Finding refusal(Plant plant, Goal goal, String code) {
    return refusal(Problem.of(plant, goal), code);
  }

  static Finding refusal(Problem.Builder problem, String code) {
    Finding error = assertThrows(DesignException.class, problem.build()::solve).findings().get(0);
    assertThat(error.code()).as(error.message()).isEqualTo(code);
    return error;
  }

  /** The findings' codes, less the notes on robustness that most made-up plants draw. */
  static List<String> codes(Design design) {
    return design.findings().stream()
        .filter(note -> !note.is(DiagnosticCode.FRAGILE))
        .filter(note -> !note.is(DiagnosticCode.UNSTABLE_CONTROLLER))
        .map(Finding::code)
        .toList();
  }

  static Matrix grid(Design design, String key) {
    return ((Detail.Grid) design.detail(key).orElseThrow()).value();
  }

  static List<Complex> roots(Design design, String key) {
    return ((Detail.Roots) design.detail(key).orElseThrow()).value();
  }

  /** The cost x'Qx alone. */
  static Weighting onStates(Plant plant, Matrix q) {
    return Weighting.of("W", q, Matrix.zeros(plant.inputCount(), plant.inputCount()));
  }

  /** Factors from 1e-9 to 1e9. */
  static double[] wildUnits(Random random, int count) {
    return random.doubles(count, -9, 9).map(exponent -> Math.pow(10, exponent)).toArray();
  }

  /** The monic polynomial with these real roots, multiplied out in doubles. */
  static Polynomial withRoots(double... roots) {
    double[] terms = new double[roots.length + 1];
    terms[0] = 1;
    for (double root : roots) {
      for (int j = roots.length; j >= 0; j--) {
        terms[j] = (j > 0 ? terms[j - 1] : 0) - root * terms[j];
      }
    }
    return Polynomial.of(terms);
  }

  static void assertClose(Matrix actual, Matrix expected, double tolerance) {
    assertThat(actual.minus(expected).norm())
        .as("distance of %s from %s", actual, expected)
        .isLessThanOrEqualTo(tolerance * Math.max(1, expected.norm()));
  }
}
