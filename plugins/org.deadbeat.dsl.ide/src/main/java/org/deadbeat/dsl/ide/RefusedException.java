package org.deadbeat.dsl.ide;

/** A rename or a tuning that cannot be done; the message tells the user why. */
public final class RefusedException extends Exception {
  private static final long serialVersionUID = 1L;

  RefusedException(String message) {
    super(message);
  }
}
