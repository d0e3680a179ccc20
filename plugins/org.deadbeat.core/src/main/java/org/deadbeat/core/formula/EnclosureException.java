package org.deadbeat.core.formula;

/** Says in a clause why something cannot be enclosed, so that nothing is proved of it. */
public final class EnclosureException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String reason;

  public EnclosureException(String reason) {
    super(reason, null, false, false);
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
