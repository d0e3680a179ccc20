package org.deadbeat.dsl.mapping;

import java.util.OptionalInt;
import org.deadbeat.core.Move;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.MoveStatement;

/** Maps a design's move. */
final class MoveMapper {
  private MoveMapper() {}

  static void map(DesignContext design, Problem.Builder builder) {
    design
        .one(MoveStatement.class)
        .map(statement -> move(design, statement))
        .ifPresent(builder::move);
  }

  private static Move move(DesignContext design, MoveStatement statement) {
    return new Move(
        design.numbers(statement.getDistance(), "the move", "a distance"),
        statement.getSteps() == null
            ? OptionalInt.empty()
            : OptionalInt.of((int) design.whole(statement.getSteps(), "the number of steps", 0)));
  }
}
