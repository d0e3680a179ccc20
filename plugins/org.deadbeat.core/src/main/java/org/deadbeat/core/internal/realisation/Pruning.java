package org.deadbeat.core.internal.realisation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;

/**
 * Takes out of a draft the variables that are always zero, that repeat another, or that nothing
 * needs, and puts the rest in the order of a step.
 */
final class Pruning {
  private static final int ZERO = -1;

  private final Draft draft;
  private final Numbering old;
  private final List<String> inputNames;

  /** For each variable of the draft, its number in the result. */
  private final int[] numbers;

  private Pruning(Draft draft, List<String> inputNames) {
    this.draft = draft;
    this.inputNames = inputNames;
    old = draft.numbering();
    numbers = new int[draft.variableCount()];
  }

  static Realisation of(Draft draft, List<String> inputNames, Form form, FloatFormat format) {
    return new Pruning(withoutRepeats(draft), inputNames).realisation(form, format);
  }

  /** Refers each use of a copy to its original, and drops each use of a zero. */
  private static Draft withoutRepeats(Draft first) {
    Draft draft = first;
    Numbering numbering = draft.numbering();
    while (true) {
      int[] same = IntStream.range(0, draft.variableCount()).toArray();
      Map<Integer, Integer> delayed = new HashMap<>();
      for (int i = 0; i < numbering.states(); i++) {
        WeightedSum next = draft.next().get(i);
        if (next.sources().allMatch(Integer.valueOf(i)::equals)) {
          same[i] = ZERO;
        } else if (next.isCopy() && same[next.source(0)] == ZERO) {
          same[i] = ZERO;
        } else if (next.isCopy()) {
          same[i] = delayed.merge(same[next.source(0)], i, (earlier, later) -> earlier);
        }
      }
      for (int i = 0; i < draft.values().size(); i++) {
        WeightedSum value = draft.values().get(i).renumbered(v -> same[v]);
        if (value.size() == 0 || value.isCopy()) {
          same[numbering.value(i)] = value.isCopy() ? value.source(0) : ZERO;
        }
      }
      if (draft.sums().flatMapToInt(WeightedSum::sources).allMatch(v -> same[v] == v)) {
        return draft;
      }
      draft = draft.map(sum -> sum.renumbered(v -> same[v]));
    }
  }

  private Realisation realisation(Form form, FloatFormat format) {
    BitSet early = needed(draft.commands().stream(), false);
    BitSet live =
        needed(Stream.concat(draft.commands().stream(), draft.estimates().stream()), true);
    List<WeightedSum> next = new ArrayList<>();
    List<WeightedSum> rest = new ArrayList<>();
    Arrays.fill(numbers, ZERO);
    live.stream()
        .filter(v -> v < old.states())
        .forEach(
            v -> {
              numbers[v] = next.size();
              next.add(draft.next().get(v));
              rest.add(draft.restingStates().get(v));
            });
    List<WeightedSum> estimates = keptForEstimates(next, rest);
    Numbering numbering =
        new Numbering(next.size(), old.measurements(), old.references(), old.commands());
    for (int v = old.states(); v < old.value(0); v++) {
      numbers[v] = numbering.measured(v - old.states());
    }
    List<WeightedSum> first = values(early, numbering.value(0));
    live.andNot(early);
    List<WeightedSum> last = values(live, numbering.value(first.size()));
    return new Realisation(
        form,
        format,
        numbering,
        renumbered(first),
        renumbered(draft.commands()),
        renumbered(last),
        renumbered(next),
        renumbered(rest),
        estimates);
  }

  /** The estimates over states that keep their variables; adds such states where there are none. */
  private List<WeightedSum> keptForEstimates(List<WeightedSum> next, List<WeightedSum> rest) {
    Map<Integer, Integer> keepers = new HashMap<>();
    for (int i = 0; i < next.size(); i++) {
      if (next.get(i).isCopy()) {
        keepers.put(next.get(i).source(0), i);
      }
    }
    int[] used = draft.estimates().stream().flatMapToInt(WeightedSum::sources).toArray();
    for (int v : used) {
      if (keepers.putIfAbsent(v, next.size()) == null) {
        WeightedSum resting = atRest(v);
        next.add(WeightedSum.copyOf(ControlLaw.past(resting.name(), 1), v));
        rest.add(resting);
      }
    }
    return draft.estimates().stream()
        .map(sum -> sum.renumbered(v -> keepers.getOrDefault(v, ZERO)))
        .toList();
  }

  private WeightedSum atRest(int variable) {
    if (variable < old.states()) {
      return draft.restingStates().get(variable);
    }
    return variable < old.value(0)
        ? WeightedSum.copyOf(inputNames.get(variable - old.states()), variable)
        : draft.restingValues().get(variable - old.value(0));
  }

  /** The variables that these sums rest on, in this step alone or through the states too. */
  private BitSet needed(Stream<WeightedSum> sums, boolean throughStates) {
    BitSet needed = new BitSet();
    Deque<WeightedSum> waiting = new ArrayDeque<>(sums.toList());
    while (!waiting.isEmpty()) {
      for (int v : waiting.pop().sources().toArray()) {
        if (!needed.get(v) && v >= old.value(0)) {
          waiting.push(draft.values().get(v - old.value(0)));
        } else if (!needed.get(v) && v < old.states() && throughStates) {
          waiting.push(draft.next().get(v));
        }
        needed.set(v);
      }
    }
    return needed;
  }

  private List<WeightedSum> values(BitSet chosen, int firstNumber) {
    List<WeightedSum> values = new ArrayList<>();
    for (int v = chosen.nextSetBit(old.value(0)); v >= 0; v = chosen.nextSetBit(v + 1)) {
      numbers[v] = firstNumber + values.size();
      values.add(draft.values().get(v - old.value(0)));
    }
    return values;
  }

  private List<WeightedSum> renumbered(List<WeightedSum> sums) {
    return sums.stream().map(sum -> sum.renumbered(v -> numbers[v])).toList();
  }
}
