package org.deadbeat.dsl.evaluation;

import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.dsl.source.Failure;

/**
 * The evaluators with which a block is read.
 *
 * @param numbers for times, limits and bounds, always in floating point
 * @param matrices for matrices, exact for an exact design
 * @param fractions what to try first for polynomials, whose roots exact coefficients settle
 */
public record Evaluators(Evaluator numbers, Evaluator matrices, Optional<Evaluator> fractions) {
  public static Evaluators floating(Evaluator floating, Evaluator exact) {
    return new Evaluators(floating, floating, Optional.of(exact));
  }

  public static Evaluators exact(Evaluator floating, Evaluator exact) {
    return new Evaluators(floating, exact, Optional.empty());
  }

  public boolean isExact() {
    return matrices.isExact();
  }

  /** Reads polynomials exactly if they are rational, and otherwise as the matrices are read. */
  public <T> T polynomials(Function<Evaluator, T> reader) {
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
