package org.deadbeat.dsl.mapping;

import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.dsl.dbc.GainRequirement;
import org.deadbeat.dsl.dbc.ProvedRequirement;
import org.deadbeat.dsl.dbc.RadiusRequirement;
import org.deadbeat.dsl.dbc.Require;
import org.deadbeat.dsl.dbc.StableRequirement;
import org.deadbeat.dsl.dbc.StepsRequirement;

/** Maps the requirements of a design. */
final class RequirementMapper {
  private RequirementMapper() {}

  static void map(DesignContext design, Problem.Builder builder) {
    design.all(Require.class).forEach(given -> builder.require(requirement(design, given)));
  }

  private static Requirement requirement(DesignContext design, Require statement) {
    if (statement instanceof StableRequirement) {
      return Requirement.stable();
    } else if (statement instanceof ProvedRequirement) {
      return Requirement.proved();
    } else if (statement instanceof StepsRequirement given) {
      return new Requirement(Kind.STEPS, design.whole(given.getBound(), "the number of steps", 0));
    } else if (statement instanceof GainRequirement given) {
      return new Requirement(Kind.GAIN, design.number(given.getBound(), "the bound"));
    } else if (statement instanceof RadiusRequirement given) {
      return new Requirement(Kind.RADIUS, design.number(given.getBound(), "the bound"));
    }
    throw new IllegalStateException(statement.eClass().getName() + " has no mapping");
  }
}
