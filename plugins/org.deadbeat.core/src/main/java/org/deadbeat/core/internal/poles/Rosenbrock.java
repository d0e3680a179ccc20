package org.deadbeat.core.internal.poles;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;

/**
 * Rosenbrock's theorem (Kučera 1999, Theorem 3): feedback can give a reachable plant invariant
 * polynomials exactly when, for each j, the first j degrees add up to at least the first j
 * reachability indices. Both lists are descending and have the same sum.
 */
public final class Rosenbrock {
  private Rosenbrock() {}

  /** The least j, counted from one, whose inequality fails. */
  public static OptionalInt firstFailure(List<Integer> degrees, List<Integer> indices) {
    int surplus = 0;
    for (int j = 0; j < Math.min(degrees.size(), indices.size()); j++) {
      surplus += degrees.get(j) - indices.get(j);
      if (surplus < 0) {
        return OptionalInt.of(j + 1);
      }
    }
    return OptionalInt.empty();
  }

  /**
   * Refuses degrees that feedback cannot give.
   *
   * @param nearest spells the nearest structure that is possible
   */
  public static void require(
      List<Integer> degrees, List<Integer> indices, Supplier<String> nearest) {
    OptionalInt failure = firstFailure(degrees, indices);
    if (failure.isPresent()) {
      int j = failure.getAsInt();
      throw new DesignException(
          DiagnosticCode.NOT_ASSIGNABLE,
          Subject.GOAL,
          "the Jordan chains are too short for this plant: Rosenbrock's inequality "
              + j
              + " fails, as "
              + (j == 1
                  ? "the first polynomial has degree "
                  : "the first " + j + " polynomials have degrees ")
              + sum(degrees.subList(0, j))
              + (j == 1
                  ? " and the first reachability index is "
                  : " and the first " + j + " reachability indices are ")
              + sum(indices.subList(0, j)),
          "The nearest structure that feedback can give is " + nearest.get() + ".");
    }
  }

  private static String sum(List<Integer> terms) {
    String joined = terms.stream().map(String::valueOf).collect(Collectors.joining(" + "));
    return terms.size() == 1
        ? joined
        : joined + " = " + terms.stream().mapToInt(Integer::intValue).sum();
  }
}
