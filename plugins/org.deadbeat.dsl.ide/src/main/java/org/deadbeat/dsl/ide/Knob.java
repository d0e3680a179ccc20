package org.deadbeat.dsl.ide;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * A number in a model that a slider can change.
 *
 * @param places where it is written: more than once for the parts of a complex pair
 */
public record Knob(String name, Path file, List<TextRange> places, KnobScale scale) {
  /** The change that gives it this text. */
  public Fix setTo(String number) {
    List<Edit> edits = places.stream().map(place -> new Edit(place, number)).toList();
    return new Fix("Set " + name + " to " + number, Map.of(file, edits));
  }
}
