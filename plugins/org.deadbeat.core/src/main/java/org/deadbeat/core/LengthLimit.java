package org.deadbeat.core;

/**
 * A limit on the length of a vector of neighbouring inputs. A longer command is shortened, and not
 * turned.
 *
 * @param first the first of the inputs, from zero
 * @param end one past the last
 * @param radius the greatest length
 */
public record LengthLimit(int first, int end, double radius) {
  public boolean covers(int input) {
    return input >= first && input < end;
  }
}
