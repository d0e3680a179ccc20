package org.deadbeat.core;

/** The numbers in which a gain is computed. */
public sealed interface Arithmetic {
  /** Floating point, in whatever precision the method needs; the result is rounded to doubles. */
  record Floating() implements Arithmetic {}

  /** Fractions, taken from {@link Matrix#fraction}. */
  record Rational() implements Arithmetic {}

  /**
   * A prime field. Such a design has a gain, but no controller and no certificate.
   *
   * @param prime the size of the field
   */
  record Modulo(long prime) implements Arithmetic {}
}
