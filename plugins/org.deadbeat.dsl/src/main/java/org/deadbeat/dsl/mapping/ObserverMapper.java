package org.deadbeat.dsl.mapping;

import java.util.List;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Observer;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.KalmanObserver;
import org.deadbeat.dsl.dbc.Measure;
import org.deadbeat.dsl.dbc.ObserverStatement;
import org.deadbeat.dsl.dbc.PolesObserver;
import org.deadbeat.dsl.linking.Mention;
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

  private static ObserverGoal observer(DesignContext design, ObserverStatement statement) {
    if (statement instanceof KalmanObserver) {
      return new ObserverGoal.Kalman(
          Mention.in(statement)
              .map(named -> design.floatingBlocks().noise(design.block(statement))));
    }
    if (statement instanceof PolesObserver given) {
      Goal.Poles list =
          PoleListMapper.poles(design.rounded(), given, given.getVariable(), given.getPoles());
      return new ObserverGoal.Poles(list.poles(), list.continuous());
    }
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
