package org.deadbeat.dsl.linking;

import java.util.Optional;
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
    VARIABLE;

    static Optional<Target> named(String name) {
      return switch (name) {
        case "pi", "π" -> Optional.of(PI);
        case "inf", "Inf" -> Optional.of(INFINITY);
        case "nan", "NaN" -> Optional.of(NOT_A_NUMBER);
        default -> Optional.empty();
      };
    }
  }

  /**
   * A declaration that was read.
   *
   * @param symbol the declaration
   * @param object the declaration itself, or the property of it that is named
   */
  record Declared(Symbol symbol, EObject object) implements Target {}
}
