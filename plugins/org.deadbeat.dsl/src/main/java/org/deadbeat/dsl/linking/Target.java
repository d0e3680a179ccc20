package org.deadbeat.dsl.linking;

import org.deadbeat.dsl.source.Symbol;
import org.eclipse.emf.ecore.EObject;

/** What a reference means. */
public sealed interface Target {
  /** A name that needs no declaration. */
  enum Builtin implements Target {
    PI,
    INFINITY,
    NOT_A_NUMBER,
    /** The s, z or d of a transfer function or of invariant polynomials. */
    VARIABLE
  }

  /**
   * A declaration that was read.
   *
   * @param symbol the declaration
   * @param object the declaration itself, or the property of it that is named
   */
  record Declared(Symbol symbol, EObject object) implements Target {}
}
