package org.deadbeat.core.internal.design;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;

/**
 * What a goal's method gives: a state feedback, and what it claims of it.
 *
 * @param gain K in u = -K x
 * @param steps the steps after which {@code settled} is at rest, for deadbeat goals
 * @param settled the rows over the state that come to rest; empty for the whole state
 * @param radius the certificate must prove every pole of A - BK inside this
 * @param details results for the table
 * @param margins residuals and margins for the certificate
 * @param findings warnings and notes
 */
public record Feedback(
    Matrix gain,
    OptionalInt steps,
    Optional<Matrix> settled,
    double radius,
    List<Detail> details,
    List<Detail> margins,
    List<Finding> findings) {

  /** A gain that claims only stability. */
  public static Feedback of(Matrix gain) {
    return new Feedback(
        gain, OptionalInt.empty(), Optional.empty(), 1, List.of(), List.of(), List.of());
  }

  /** A gain that brings the whole state to rest. */
  public static Feedback deadbeat(Matrix gain, int steps) {
    return new Feedback(
        gain, OptionalInt.of(steps), Optional.empty(), 1, List.of(), List.of(), List.of());
  }

  /** A gain that brings {@code output * x} to rest, with every pole inside the radius. */
  public static Feedback outputDeadbeat(Matrix gain, int steps, Matrix output, double radius) {
    return new Feedback(
        gain, OptionalInt.of(steps), Optional.of(output), radius, List.of(), List.of(), List.of());
  }

  public Feedback withDetails(List<Detail> more) {
    return new Feedback(gain, steps, settled, radius, join(details, more), margins, findings);
  }

  public Feedback withMargins(List<Detail> more) {
    return new Feedback(gain, steps, settled, radius, details, join(margins, more), findings);
  }

  public Feedback withFindings(List<Finding> more) {
    return new Feedback(gain, steps, settled, radius, details, margins, join(findings, more));
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
