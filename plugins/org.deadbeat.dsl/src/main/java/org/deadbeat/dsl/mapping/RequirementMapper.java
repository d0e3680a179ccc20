package org.deadbeat.dsl.mapping;

import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.GainMarginRequirement;
import org.deadbeat.dsl.dbc.GainRequirement;
import org.deadbeat.dsl.dbc.NoiseGainRequirement;
import org.deadbeat.dsl.dbc.OvershootRequirement;
import org.deadbeat.dsl.dbc.PhaseMarginRequirement;
import org.deadbeat.dsl.dbc.ProvedRequirement;
import org.deadbeat.dsl.dbc.RadiusRequirement;
import org.deadbeat.dsl.dbc.Require;
import org.deadbeat.dsl.dbc.SensitivityRequirement;
import org.deadbeat.dsl.dbc.SettlingRequirement;
import org.deadbeat.dsl.dbc.StableRequirement;
import org.deadbeat.dsl.dbc.StepsRequirement;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.vocabulary.Unit;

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
    } else if (statement instanceof PhaseMarginRequirement given) {
      return new Requirement(Kind.PHASE_MARGIN, atLeast(0, design, given.getBound(), ""));
    } else if (statement instanceof GainMarginRequirement given) {
      String remedy = "It is a factor, both up and down: 2 allows from half the gain to twice it.";
      return new Requirement(Kind.GAIN_MARGIN, atLeast(1, design, given.getBound(), remedy));
    } else if (statement instanceof SensitivityRequirement given) {
      String remedy = "It is a factor, not decibels, and no loop's is below 1.";
      return new Requirement(Kind.SENSITIVITY, atLeast(1, design, given.getBound(), remedy));
    } else if (statement instanceof NoiseGainRequirement given) {
      return new Requirement(Kind.NOISE_GAIN, atLeast(0, design, given.getBound(), ""));
    } else if (statement instanceof OvershootRequirement given) {
      return new Requirement(Kind.OVERSHOOT, atLeast(0, design, given.getBound(), ""));
    } else if (statement instanceof SettlingRequirement given) {
      double time = atLeast(0, design, given.getBound(), "");
      return new Requirement(Kind.SETTLING, Unit.seconds(time, given.getUnit()));
    }
    throw new IllegalStateException(statement.eClass().getName() + " has no mapping");
  }

  private static double atLeast(int least, DesignContext design, Expression bound, String remedy) {
    double number = design.number(bound, "the bound");
    if (number < least) {
      String message = "this bound must be at least " + least + ", not " + Figures.full(number);
      throw Place.of(bound).failure(DiagnosticCode.INVALID, message, remedy);
    }
    return number;
  }
}
