package org.deadbeat.dsl.values;

/** Says why an operation has no value. The evaluator adds the place. */
public final class ValueException extends RuntimeException {
  /** The code for a value that exact arithmetic cannot hold. */
  public static final String NOT_RATIONAL = "not-rational";

  private static final long serialVersionUID = 1;

  private final String code;
  private final String message;
  private final String remedy;

  public ValueException(String code, String message, String remedy) {
    super(message, null, false, false);
    this.code = code;
    this.message = message;
    this.remedy = remedy;
  }

  public static ValueException notRational() {
    return new ValueException(NOT_RATIONAL, "the value is not rational", "");
  }

  static ValueException overflow() {
    return new ValueException(
        "not-finite", "the result is too large for a double", "Check the units and the exponents.");
  }

  static ValueException divisionByZero() {
    return new ValueException("not-finite", "this divides by zero", "");
  }

  static ValueException singular() {
    return new ValueException(
        "not-finite", "the matrix to invert is singular, or too nearly so for doubles", "");
  }

  public String code() {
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
