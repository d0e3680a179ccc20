package org.deadbeat.core;

import java.util.Locale;

/** An algorithm. {@link Goal#methods} lists those that serve a goal. */
public enum Method {
  /** Orthogonal reductions. */
  ORTHOGONAL,
  /** Sugimoto's recursion on the staircase form. */
  STAIRCASE,
  /** Mullis's recursion. */
  RECURSIVE,
  /** Kučera's polynomial equations. */
  POLYNOMIAL,
  /** Deadbeat control as pole placement. */
  PLACEMENT,
  /** Deadbeat control as LQ regulation. */
  LQ,
  /** A least-squares solution with no iteration. */
  DIRECT,
  /** Lam's minimisation. */
  NEWTON,
  /** Engwerda's subspaces. */
  GEOMETRIC,
  /** The algebraic Riccati equation. */
  RICCATI,
  /** Spectral factorisation. */
  SPECTRAL;

  /** The name as a model spells it. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
