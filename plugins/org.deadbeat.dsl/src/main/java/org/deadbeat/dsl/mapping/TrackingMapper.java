package org.deadbeat.dsl.mapping;

import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.Integral;
import org.deadbeat.dsl.dbc.Track;

/** Maps the output that a design tracks, and its integral action. */
final class TrackingMapper {
  private TrackingMapper() {}

  static void map(DesignContext design, Problem.Builder builder) {
    design.one(Track.class).map(design::output).ifPresent(builder::track);
    design.one(Integral.class).ifPresent(given -> builder.integral());
  }
}
