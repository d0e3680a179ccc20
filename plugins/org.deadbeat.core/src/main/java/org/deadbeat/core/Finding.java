package org.deadbeat.core;

/**
 * Something to tell the engineer about a design.
 *
 * @param severity whether the design fails for it
 * @param code a stable name for scripts, such as {@code not-controllable}
 * @param subject the part of the problem that it concerns
 * @param index which one, from zero, of a subject that repeats (ranges, requirements)
 * @param message one line in terms of the plant, with the figure, and no full stop
 * @param remedy whole sentences on what to do; may be empty
 */
public record Finding(
    Severity severity, String code, Subject subject, int index, String message, String remedy) {
  /** How much a finding matters. */
  public enum Severity {
    ERROR,
    WARNING,
    NOTE
  }

  /** The parts of a problem. */
  public enum Subject {
    PLANT,
    SAMPLE,
    DELAY,
    LIMITS,
    GOAL,
    METHOD,
    ARITHMETIC,
    MEASURE,
    OBSERVER,
    TRACK,
    INTEGRAL,
    VARY,
    SCHEDULE,
    PERTURB,
    REQUIRE,
    FEEDFORWARD,
    MOVE
  }

  /** A finding with the severity of its code. */
  public static Finding of(DiagnosticCode code, Subject subject, String message, String remedy) {
    return new Finding(code.severity(), code.id(), subject, 0, message, remedy);
  }

  public static Finding error(String code, Subject subject, String message, String remedy) {
    return new Finding(Severity.ERROR, code, subject, 0, message, remedy);
  }

  public static Finding warning(String code, Subject subject, String message, String remedy) {
    return new Finding(Severity.WARNING, code, subject, 0, message, remedy);
  }

  public static Finding note(String code, Subject subject, String message, String remedy) {
    return new Finding(Severity.NOTE, code, subject, 0, message, remedy);
  }

  public boolean is(DiagnosticCode other) {
    return code.equals(other.id());
  }

  /** The same finding about one of several ranges or requirements. */
  public Finding at(int newIndex) {
    return new Finding(severity, code, subject, newIndex, message, remedy);
  }
}
