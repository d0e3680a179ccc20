package org.deadbeat.core.formula;

/** What one line of a {@link Tape} does, in exact real arithmetic. */
public enum Operation {
  /** Exactly the line's number. */
  CONSTANT,
  /** A constant of which the line's number is the nearest double. */
  ROUNDED,
  /** The varied constant that the line's number counts to. */
  VARIABLE,
  PLUS,
  TIMES,
  NEGATE,
  RECIPROCAL,
  ABS,
  SQRT,
  EXP,
  LOG,
  SIN,
  COS
}
