package org.deadbeat.core.internal.roundoff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * A plant and the code of its controller, inside the limits, as one list of equations. The first
 * variables are the states, the plant's and then the controller's, and their equations give them at
 * the next sample. Each other variable follows from those before it.
 */
final class LinearLoop {
  /** Who computes a variable, and so how it is rounded. */
  enum Origin {
    /** Exactly. */
    PLANT,
    /** Exactly, and then rounded once. */
    SENSOR,
    /** With every operation rounded. */
    CODE,
    /** It comes from outside the loop. */
    GIVEN
  }

  private static final int ABSENT = -1;

  private final FloatFormat format;
  private final int plantOrder;
  private final List<WeightedSum> equations = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private final List<Integer> references = new ArrayList<>();
  private final List<Integer> tracked = new ArrayList<>();
  private final int states;
  private final boolean readsStates;

  /** For each variable of the code, its number here. */
  private final int[] numbers;

  private final int[] applied;

  /** The outputs are over the whole state of the plant. */
  LinearLoop(StateSpace plant, Output measured, Optional<Output> output, Realisation code) {
    format = code.format();
    plantOrder = plant.order();
    Numbering numbering = code.numbering();
    numbers = new int[code.variableCount()];
    Arrays.fill(numbers, ABSENT);
    applied = new int[plant.inputs()];
    List<Integer> own = numberStates(plant, code);
    states = plantOrder + own.size();
    readsStates = own.isEmpty();
    for (int i = 0; i < states; i++) {
      append(WeightedSum.copyOf("", i), i < plantOrder ? Origin.PLANT : Origin.CODE);
    }
    for (int v = numbering.measured(measured.size()); v <= numbering.one(); v++) {
      numbers[v] = append(new WeightedSum.Builder("").build(), Origin.GIVEN);
    }
    for (int i = 0; i < numbering.references(); i++) {
      references.add(numbers[numbering.reference(i)]);
    }
    read(measured, numbering, false);
    compute(code.early(), numbering.value(0));
    compute(code.commands(), numbering.applied(0));
    Arrays.setAll(applied, i -> numbers[numbering.applied(i)]);
    read(measured, numbering, true);
    compute(code.late(), numbering.value(code.early().size()));
    for (int i = 0; i < numbering.references(); i++) {
      Output y = output.orElseThrow();
      tracked.add(append(row(y.c(), y.d(), i), Origin.PLANT));
    }
    for (int i = 0; i < plantOrder; i++) {
      equations.set(i, row(plant.a(), plant.b(), i));
    }
    for (int state : own) {
      equations.set(numbers[state], code.next().get(state).renumbered(v -> numbers[v]));
    }
  }

  FloatFormat format() {
    return format;
  }

  int size() {
    return equations.size();
  }

  int states() {
    return states;
  }

  int plantOrder() {
    return plantOrder;
  }

  WeightedSum equation(int variable) {
    return equations.get(variable);
  }

  Origin origin(int variable) {
    return origins.get(variable);
  }

  /** Whether the code takes states of the plant as they are, so that it rounds them on reading. */
  boolean readsStates() {
    return readsStates;
  }

  List<Integer> references() {
    return references;
  }

  /** The rows of the tracked output. */
  List<Integer> tracked() {
    return tracked;
  }

  int terms() {
    return equations.stream().mapToInt(WeightedSum::size).sum();
  }

  /**
   * Numbers the controller's states, and returns those that it adds to the loop. A past command
   * that the plant holds too is the plant's state. One kept only for an estimate is left out.
   */
  private List<Integer> numberStates(StateSpace plant, Realisation code) {
    Numbering numbering = code.numbering();
    boolean[] used = new boolean[numbers.length];
    code.step().flatMapToInt(WeightedSum::sources).forEach(v -> used[v] = true);
    // What each delay state copies: another state, or a command, numbered after the states.
    Arrays.setAll(applied, i -> plantOrder + i);
    Map<Integer, Integer> delayStates = new HashMap<>();
    for (int i = 0; i < plantOrder; i++) {
      int source = plant.copiedBy(i);
      if (source >= 0) {
        delayStates.put(source, i);
      }
    }
    List<Integer> own = new ArrayList<>();
    for (int i = 0; i < numbering.states(); i++) {
      WeightedSum next = code.next().get(i);
      int source = next.isCopy() ? next.source(0) : ABSENT;
      int copied = ABSENT;
      if (source >= numbering.applied(0) && source < numbering.value(0)) {
        copied = applied[source - numbering.applied(0)];
      } else if (source >= 0 && source < i && numbers[source] < plantOrder) {
        copied = numbers[source];
      }
      numbers[i] = delayStates.getOrDefault(copied, ABSENT);
      if (numbers[i] == ABSENT && used[i]) {
        numbers[i] = plantOrder + own.size();
        own.add(i);
      }
    }
    return own;
  }

  private void read(Output measured, Numbering numbering, boolean withFeedthrough) {
    for (int i = 0; i < measured.size(); i++) {
      if (withFeedthrough == (measured.d().rowRange(i, i + 1).maxAbs() > 0)) {
        WeightedSum row = row(measured.c(), measured.d(), i);
        numbers[numbering.measured(i)] =
            readsStates && row.isCopy() ? row.source(0) : append(row, Origin.SENSOR);
      }
    }
  }

  private void compute(List<WeightedSum> sums, int first) {
    for (int i = 0; i < sums.size(); i++) {
      numbers[first + i] = append(sums.get(i).renumbered(v -> numbers[v]), Origin.CODE);
    }
  }

  private WeightedSum row(Matrix ofStates, Matrix ofCommands, int row) {
    WeightedSum.Builder sum = new WeightedSum.Builder("");
    for (int j = 0; j < plantOrder; j++) {
      sum.add(j, ofStates.get(row, j));
    }
    for (int j = 0; j < applied.length; j++) {
      sum.add(applied[j], ofCommands.get(row, j));
    }
    return sum.build();
  }

  private int append(WeightedSum equation, Origin origin) {
    equations.add(equation);
    origins.add(origin);
    return equations.size() - 1;
  }
}
