package org.deadbeat.core;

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
}
