package org.deadbeat.core.internal.realisation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A vector of named variables in a {@link ControlLaw}. Two buses are equal only if the same. */
final class Bus {
  private final List<String> names;
  private @Nullable Signal equation;

  Bus(List<String> names) {
    this.names = List.copyOf(names);
  }

  List<String> names() {
    return names;
  }

  int size() {
    return names.size();
  }

  /** What a computed bus equals, or what a state becomes at the next sample. */
  Signal equation() {
    if (equation == null) {
      throw new IllegalStateException("no equation for " + names);
    }
    return equation;
  }

  void define(Signal value) {
    if (equation != null || value.size() != size()) {
      throw new IllegalArgumentException("a second or misfit equation for " + names);
    }
    equation = value;
  }
}
