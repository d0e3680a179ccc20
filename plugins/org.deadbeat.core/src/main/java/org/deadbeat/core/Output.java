package org.deadbeat.core;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * {@code y = C x + D u}, over the plant's own states and the input that acts on them.
 *
 * @param name what messages and generated code call it
 * @param c a row an output, a column for each of the plant's own states
 * @param d a row an output, a column an input
 */
public record Output(String name, Matrix c, Matrix d) {
  /** An output of this plant with no direct feedthrough. */
  public static Output of(String name, Plant plant, Matrix c) {
    return new Output(name, c, Matrix.zeros(c.rows(), plant.inputCount()));
  }

  public int size() {
    return c.rows();
  }

  /** The output's own name if it has one row; else each row's state, or its number. */
  public List<String> rowNames(Plant plant) {
    if (size() == 1) {
      return List.of(name);
    }
    List<String> names = new ArrayList<>();
    for (int row = 0; row < size(); row++) {
      OptionalInt state = pickedState(row);
      names.add(
          state.isPresent() ? plant.states().get(state.getAsInt()) : name + "(" + (row + 1) + ")");
    }
    return names;
  }

  /** The state that this row equals, if it is just one state. */
  public OptionalInt pickedState(int row) {
    int[] used = IntStream.range(0, c.columns()).filter(j -> c.get(row, j) != 0).toArray();
    boolean picks =
        used.length == 1 && c.get(row, used[0]) == 1 && d.rowRange(row, row + 1).maxAbs() == 0;
    return picks ? OptionalInt.of(used[0]) : OptionalInt.empty();
  }
}
