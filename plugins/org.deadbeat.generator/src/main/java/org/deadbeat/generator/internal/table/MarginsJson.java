package org.deadbeat.generator.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Requirement;

/** The table's {@code margins}. A figure that is infinite is written as null. */
final class MarginsJson {
  private MarginsJson() {}

  static JsonObject of(Margins margins) {
    JsonObject json =
        new JsonObject()
            .with("inputs", margins.inputs().stream().map(MarginsJson::input).toList())
            .with("sensitivity", margins.sensitivity().value())
            .with("noiseGain", margins.noiseGain());
    if (!margins.references().isEmpty()) {
      json.with("references", margins.references().stream().map(MarginsJson::step).toList());
    }
    List<Map<String, Object>> worst = new ArrayList<>();
    for (Requirement.Kind kind : Requirement.Kind.values()) {
      Margins.Worst found = margins.worst().get(kind);
      if (found != null) {
        JsonObject figure = new JsonObject().with("figure", kind.keyword());
        worst.add(figure.with("value", found.value()).with("point", found.point()).members());
      }
    }
    return worst.isEmpty() ? json : json.with("worst", worst);
  }

  private static Map<String, Object> input(Margins.Input input) {
    return new JsonObject()
        .with("gainLow", input.gainLow().value())
        .with("gainHigh", input.gainHigh().value())
        .with("phase", input.phase().value())
        .with("delay", input.delay().value())
        .with("disk", input.disk().value())
        .members();
  }

  private static Map<String, Object> step(Margins.Step step) {
    return new JsonObject()
        .with("overshoot", step.overshoot())
        .with("settling", step.settling())
        .members();
  }
}
