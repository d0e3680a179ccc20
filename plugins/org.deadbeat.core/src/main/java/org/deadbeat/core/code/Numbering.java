package org.deadbeat.core.code;

/**
 * The numbers of a step's variables: its states, the measurements, the references, the number one,
 * the applied commands, and last the values that it computes.
 *
 * @param states how many there are, as for the others
 * @param measurements the readings and the measured disturbances
 * @param references one for each tracked row
 * @param commands one for each input
 */
public record Numbering(int states, int measurements, int references, int commands) {
  public int measured(int index) {
    return states + index;
  }

  public int reference(int index) {
    return measured(measurements) + index;
  }

  public int one() {
    return reference(references);
  }

  public int applied(int index) {
    return one() + 1 + index;
  }

  public int value(int index) {
    return applied(commands) + index;
  }
}
