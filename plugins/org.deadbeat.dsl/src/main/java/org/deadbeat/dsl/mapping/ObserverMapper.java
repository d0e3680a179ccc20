package org.deadbeat.dsl.mapping;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.Measure;
import org.deadbeat.dsl.dbc.ObserverStatement;
import org.deadbeat.dsl.source.Place;

/** Maps what a design measures, and its observer. */
final class ObserverMapper {
  private ObserverMapper() {}

  static void map(DesignContext design, Problem.Builder builder) {
    design.one(Measure.class).map(design::output).ifPresent(builder::measure);
    design
        .one(ObserverStatement.class)
        .ifPresent(given -> builder.observer(observer(design, given)));
  }

  private static Observer observer(DesignContext design, ObserverStatement statement) {
    Observer observer =
        DesignContext.choice(
            statement, Observer.values(), Observer::keyword, List.of(Observer.values()));
    if (design.one(Measure.class).isEmpty()) {
      throw Place.of(statement)
          .failure(
              DiagnosticCode.UNSUPPORTED,
              "an observer needs 'measure': without it every state is measured",
              "Add 'measure' with the output that the sensors give, or remove this line.");
    }
    return observer;
  }
}
