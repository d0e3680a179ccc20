package org.deadbeat.core.code;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.deadbeat.core.FloatFormat;

/**
 * The one list of operations that the proof, the simulation, the Java and the C all read. A step
 * computes the early values and the commands, clamps those, computes the late values and the next
 * states, and then stores the states.
 *
 * @param form how the law is arranged
 * @param format what it computes in; every factor is a number of it
 * @param numbering the variables that the sums refer to
 * @param early the values that the commands need
 * @param commands before clamping
 * @param late the other values, numbered after the early ones
 * @param next each state at the next sample
 * @param rest each state after a long time under constant arguments and applied commands
 * @param estimates what the last step took the plant's states and disturbances to be, from the
 *     states that it left
 */
public record Realisation(
    Form form,
    FloatFormat format,
    Numbering numbering,
    List<WeightedSum> early,
    List<WeightedSum> commands,
    List<WeightedSum> late,
    List<WeightedSum> next,
    List<WeightedSum> rest,
    List<WeightedSum> estimates) {

  public Realisation {
    early = List.copyOf(early);
    commands = List.copyOf(commands);
    late = List.copyOf(late);
    next = List.copyOf(next);
    rest = List.copyOf(rest);
    estimates = List.copyOf(estimates);
  }

  public int variableCount() {
    return numbering.value(early.size() + late.size());
  }

  /** The sums of one step, in order. */
  public Stream<WeightedSum> step() {
    return Stream.of(early, commands, late, next).flatMap(List::stream);
  }

  /** Those of a step, then the states at rest, then the estimates. */
  public Stream<WeightedSum> sums() {
    return Stream.concat(step(), Stream.concat(rest.stream(), estimates.stream()));
  }

  public Realisation map(UnaryOperator<WeightedSum> change) {
    UnaryOperator<List<WeightedSum>> each = sums -> sums.stream().map(change).toList();
    return new Realisation(
        form,
        format,
        numbering,
        each.apply(early),
        each.apply(commands),
        each.apply(late),
        each.apply(next),
        each.apply(rest),
        each.apply(estimates));
  }

  public Realisation withEstimates(List<WeightedSum> others) {
    return new Realisation(form, format, numbering, early, commands, late, next, rest, others);
  }

  /** In one step. */
  public int multiplications() {
    return step().mapToInt(WeightedSum::multiplications).sum();
  }

  /** Whether every factor fits the format. */
  public boolean isFinite() {
    return sums().allMatch(WeightedSum::isFinite);
  }
}
