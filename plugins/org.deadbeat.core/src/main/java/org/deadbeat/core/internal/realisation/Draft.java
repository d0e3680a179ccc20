package org.deadbeat.core.internal.realisation;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.WeightedSum;

/**
 * A law as sums of scalars, before what is idle has been taken out.
 *
 * @param numbering the variables that the sums refer to
 * @param values in an order in which they can be computed
 * @param commands before clamping
 * @param next one for each state
 * @param estimates over the variables of the same step
 * @param restingStates each state at rest, from the inputs
 * @param restingValues the same for each value
 */
record Draft(
    Numbering numbering,
    List<WeightedSum> values,
    List<WeightedSum> commands,
    List<WeightedSum> next,
    List<WeightedSum> estimates,
    List<WeightedSum> restingStates,
    List<WeightedSum> restingValues) {

  int variableCount() {
    return numbering.value(values.size());
  }

  Stream<WeightedSum> sums() {
    return Stream.of(values, commands, next, estimates, restingStates, restingValues)
        .flatMap(List::stream);
  }

  Draft map(UnaryOperator<WeightedSum> change) {
    return new Draft(
        numbering,
        values.stream().map(change).toList(),
        commands.stream().map(change).toList(),
        next.stream().map(change).toList(),
        estimates.stream().map(change).toList(),
        restingStates.stream().map(change).toList(),
        restingValues.stream().map(change).toList());
  }
}
