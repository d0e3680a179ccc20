package org.deadbeat.core;

import java.util.Locale;

/** How a controller makes up for the states that are not measured. */
public enum Observer {
  /** A deadbeat observer of only what the measurement leaves out. */
  REDUCED,
  /** A deadbeat observer of the whole state. */
  FULL,
  /** No separate observer: the whole controller comes from one polynomial equation. */
  POLYNOMIAL;

  /** The name as a model spells it. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
