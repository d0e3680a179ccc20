package org.deadbeat.core.internal.linalg;

import java.util.concurrent.CancellationException;

/** Lets an interrupt end long work. Every matrix product checks; other long loops call this. */
public final class Cancellation {
  private Cancellation() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
