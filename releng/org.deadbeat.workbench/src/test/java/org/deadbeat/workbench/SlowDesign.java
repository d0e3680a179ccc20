package org.deadbeat.workbench;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A design that takes long to solve: thousands of eigenvalue problems of order 100. */
final class SlowDesign {
  static final String TEXT =
      """

      plant Chain {
        A = [zeros(99, 1), eye(99); 0.001 * ones(1, 100)]
        B = [zeros(99, 1); 1]
      }

      design Slow for Chain {
        goal deadbeat
        perturb [0.001, 0.002, 0.003] trials 1400
      }
      """;

  private SlowDesign() {}

  /** The threads that are inside the core just now. */
  static List<Thread> threads() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(
            thread ->
                Stream.of(thread.getValue())
                    .anyMatch(frame -> frame.getClassName().equals("org.deadbeat.core.Problem")))
        .map(Map.Entry::getKey)
        .toList();
  }
}
