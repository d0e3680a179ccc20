package org.deadbeat.dsl.values;

import org.deadbeat.core.DiagnosticCode;

/** Says why an operation has no value. The evaluator adds the place. */
public final class ValueException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final DiagnosticCode code;
  private final String message;
  private final String remedy;

  public ValueException(DiagnosticCode code, String message, String remedy) {
    super(message, null, false, false);
    this.code = code;
    this.message = message;
    this.remedy = remedy;
  }

  public static ValueException notRational() {
    return new ValueException(DiagnosticCode.NOT_RATIONAL, "the value is not rational", "");
  }

  static ValueException overflow() {
    return new ValueException(
        DiagnosticCode.NOT_FINITE,
        "the result is too large for a double",
        "Check the units and the exponents.");
  }

  static ValueException divisionByZero() {
    return new ValueException(DiagnosticCode.NOT_FINITE, "this divides by zero", "");
  }

  static ValueException singular() {
    return new ValueException(
        DiagnosticCode.NOT_FINITE,
        "the matrix to invert is singular, or too nearly so for doubles",
        "");
  }

  public DiagnosticCode code() {
    return code;
  }

  @Override
  public String getMessage() {
    return message;
  }

  public String remedy() {
    return remedy;
  }
}
