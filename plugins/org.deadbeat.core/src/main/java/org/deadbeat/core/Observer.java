package org.deadbeat.core;

import java.util.Locale;

/** The deadbeat ways to make up for the states that are not measured. */
public enum Observer implements ObserverGoal {
  /** A deadbeat observer of only what the measurement leaves out. */
  REDUCED,
  /** A deadbeat observer of the whole state. */
  FULL,
  /** No separate observer: the whole controller comes from one polynomial equation. */
  POLYNOMIAL;

  @Override
  public boolean isDeadbeat() {
    return true;
  }

  @Override
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
