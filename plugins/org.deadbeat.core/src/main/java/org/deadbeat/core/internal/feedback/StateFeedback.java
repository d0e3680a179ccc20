package org.deadbeat.core.internal.feedback;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;

/**
 * What a goal's method gives: a state feedback, and what it claims of it.
 *
 * @param gain K in u = -K x
 * @param steps the steps after which {@code settled} is at rest, for deadbeat goals
 * @param settled the output that comes to rest, over the whole state; empty for the state itself
 * @param radius the certificate must prove every pole of the loop inside this
 * @param details results for the table
 * @param margins residuals and margins for the certificate
 * @param findings warnings and notes
 * @param indices the reachability indices, if the method has found them
 * @param retry what to try if the certificate finds this gain wanting
 * @param memory what adds to -K x, if the feedback is not that alone
 */
public record StateFeedback(
    Matrix gain,
    OptionalInt steps,
    Optional<Output> settled,
    double radius,
    List<Detail> details,
    List<Detail> margins,
    List<Finding> findings,
    Optional<List<Integer>> indices,
    Retry retry,
    Optional<FeedbackMemory> memory) {

  /** A costlier or more cautious way to the same goal. */
  @FunctionalInterface
  public interface Retry {
    /**
     * Another gain, if there is one to try.
     *
     * @param stable whether the last loop was proved stable, and only fell short of rest
     */
    Optional<StateFeedback> after(boolean stable);
  }

  /** A gain that claims only stability. */
  public static StateFeedback of(Matrix gain) {
    return claiming(gain, OptionalInt.empty(), Optional.empty(), 1);
  }

  /** A gain that brings the whole state to rest. */
  public static StateFeedback deadbeat(Matrix gain, int steps) {
    return claiming(gain, OptionalInt.of(steps), Optional.empty(), 1);
  }

  /** A gain that brings an output to rest, with every pole inside the radius. */
  public static StateFeedback outputDeadbeat(Matrix gain, int steps, Output output, double radius) {
    return claiming(gain, OptionalInt.of(steps), Optional.of(output), radius);
  }

  public StateFeedback withDetails(List<Detail> more) {
    return new StateFeedback(
        gain,
        steps,
        settled,
        radius,
        join(details, more),
        margins,
        findings,
        indices,
        retry,
        memory);
  }

  public StateFeedback withMargins(List<Detail> more) {
    return new StateFeedback(
        gain,
        steps,
        settled,
        radius,
        details,
        join(margins, more),
        findings,
        indices,
        retry,
        memory);
  }

  public StateFeedback withFindings(List<Finding> more) {
    return new StateFeedback(
        gain,
        steps,
        settled,
        radius,
        details,
        margins,
        join(findings, more),
        indices,
        retry,
        memory);
  }

  public StateFeedback withIndices(List<Integer> found) {
    return new StateFeedback(
        gain,
        steps,
        settled,
        radius,
        details,
        margins,
        findings,
        Optional.of(found),
        retry,
        memory);
  }

  public StateFeedback withRetry(Retry next) {
    return new StateFeedback(
        gain, steps, settled, radius, details, margins, findings, indices, next, memory);
  }

  public StateFeedback withGain(Matrix other) {
    return new StateFeedback(
        other, steps, settled, radius, details, margins, findings, indices, retry, memory);
  }

  public StateFeedback withMemory(FeedbackMemory added) {
    return new StateFeedback(
        gain,
        steps,
        settled,
        radius,
        details,
        margins,
        findings,
        indices,
        retry,
        Optional.of(added));
  }

  private static StateFeedback claiming(
      Matrix gain, OptionalInt steps, Optional<Output> settled, double radius) {
    Retry none = stable -> Optional.empty();
    return new StateFeedback(
        gain,
        steps,
        settled,
        radius,
        List.of(),
        List.of(),
        List.of(),
        Optional.empty(),
        none,
        Optional.empty());
  }

  private static <T> List<T> join(List<T> first, List<T> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
