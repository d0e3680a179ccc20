package org.deadbeat.dsl.analysis;

import java.util.Optional;
import java.util.function.Function;

/**
 * The evaluators with which a block is read.
 *
 * @param numbers for times, limits and bounds, always in floating point
 * @param matrices for matrices, exact for an exact design
 * @param fractions what to try first for polynomials, whose roots exact coefficients settle
 */
record Reading(Evaluator numbers, Evaluator matrices, Optional<Evaluator> fractions) {
  static Reading floating(Evaluator floating, Evaluator exact) {
    return new Reading(floating, floating, Optional.of(exact));
  }

  static Reading exact(Evaluator floating, Evaluator exact) {
    return new Reading(floating, exact, Optional.empty());
  }

  boolean isExact() {
    return matrices.isExact();
  }

  /** Reads polynomials exactly if they are rational, and otherwise as the matrices are read. */
  <T> T polynomials(Function<Evaluator, T> reader) {
    try {
      return reader.apply(fractions.orElse(matrices));
    } catch (Failure failure) {
      if (fractions.isEmpty()) {
        throw failure;
      }
      return reader.apply(matrices);
    }
  }
}
