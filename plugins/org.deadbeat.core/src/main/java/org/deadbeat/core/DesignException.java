package org.deadbeat.core;

import java.util.List;

/** Says why there is no such plant or no such design. */
public final class DesignException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient List<Finding> findings;

  /** A failure with these findings, of which the first is an error. */
  public DesignException(List<Finding> findings) {
    super(findings.get(0).message());
    this.findings = List.copyOf(findings);
  }

  /** A failure with one error. */
  public DesignException(String code, Finding.Subject subject, String message, String remedy) {
    this(List.of(Finding.error(code, subject, message, remedy)));
  }

  /** A failure with one error. */
  public DesignException(
      DiagnosticCode code, Finding.Subject subject, String message, String remedy) {
    this(code.id(), subject, message, remedy);
  }

  /** Whether the first error has this code. */
  public boolean is(DiagnosticCode code) {
    return findings.get(0).is(code);
  }

  public List<Finding> findings() {
    return findings;
  }

  /** The code of the first error. */
  public String code() {
    return findings.get(0).code();
  }
}
