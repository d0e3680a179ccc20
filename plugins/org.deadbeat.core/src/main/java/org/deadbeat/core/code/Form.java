package org.deadbeat.core.code;

import java.util.Locale;

/** A way to arrange a control law. All give the same response, and each rounds differently. */
public enum Form {
  /** The observer's equations multiplied out. */
  DIRECT,
  /** The observer's equations as they are written, with each estimate computed once. */
  OBSERVER,
  /** The command at rest, plus multiples of the past changes of readings and commands. */
  DIFFERENCES,
  /** The command at rest, plus the observer's distance from rest, which only changes drive. */
  DELTA,
  /** As {@link #DELTA}, in the coordinates of a balanced realisation. */
  BALANCED;

  /** The name in tables. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
