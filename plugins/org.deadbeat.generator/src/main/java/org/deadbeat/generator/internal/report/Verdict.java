package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Design;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.Fact;
import org.deadbeat.generator.internal.text.TimeScale;

/** What was proved and what was met, in plain words. */
final class Verdict {
  private Verdict() {}

  /** The certificate, a claim and its grounds at a time. */
  static List<Fact> certificate(Design design, Certificate certificate) {
    String numbers = design.problem().precision() == FloatFormat.SINGLE ? "floats" : "doubles";
    List<Fact> claims = new ArrayList<>();
    claims.add(
        new Fact(
            "The loop is stable in exact arithmetic.",
            "Take the plant and the controller exactly as the numbers in the table. After "
                + Figures.count(certificate.power(), "step")
                + ", any state of the loop has shrunk to at most "
                + Figures.bound(certificate.powerBound())
                + " times its size, measured in balanced units. So every pole lies within "
                + Figures.bound(certificate.radiusBound())
                + " of zero. This was computed with "
                + certificate.precision()
                + " bits, and the bound includes every rounding error on the way."));
    claims.add(
        certificate.runtime()
            ? new Fact(
                "The code is proved stable.",
                "The loop stays stable with every operation of the generated step, and every"
                    + " reading, rounded either way to "
                    + numbers
                    + ".")
            : new Fact(
                "The code is not proved stable.",
                "No proof was found that covers the rounding of the generated step to "
                    + numbers
                    + ". The finding at the top says how a run of its arithmetic fared."));
    if (certificate.roundoff().isPresent()) {
      claims.add(
          new Fact(
              "What round-off leaves.",
              "For a reference of 1, the tracked output ends within "
                  + Figures.bound(certificate.roundoff().getAsDouble())
                  + " of it. That counts the rounded coefficients and the rounded operations."));
    }
    if (certificate.residual().isPresent() && design.steps().isPresent()) {
      claims.add(
          new Fact(
              "What is left after " + Figures.count(design.steps().getAsInt(), "step") + ".",
              "The gains are rounded, so what should then be at rest may not quite be: it is at"
                  + " most "
                  + Figures.bound(certificate.residual().getAsDouble())
                  + " times the size of the initial state, in the plant's own units."
                  + (design.schedule().isPresent()
                      ? " That is for the nominal design; interpolation leaves up to 0.1 percent."
                      : "")));
    }
    claims.addAll(RangeVerdict.claims(design));
    claims.add(
        new Fact(
            "What is not proved.",
            "The proof is for this model, while no command is clamped. It says nothing of a machine"
                + " that differs from the model"
                + (design.sweep().isPresent() ? " in other ways" : "")
                + ", or of noise."));
    return claims;
  }

  /** Each requirement beside the figure reached. A design that misses one has no report. */
  static ReportTable requirements(Design design) {
    List<List<String>> rows = new ArrayList<>();
    for (Requirement requirement : design.problem().requirements()) {
      Requirement.Kind kind = requirement.kind();
      String bound = (kind.isLowerBound() ? " ≥ " : " ≤ ") + quantity(kind, requirement.bound());
      boolean bare = kind == Requirement.Kind.STABLE || kind == Requirement.Kind.PROVED;
      rows.add(List.of(kind.keyword() + (bare ? "" : bound), "met" + reached(design, requirement)));
    }
    return new ReportTable("Requirements", List.of(), rows, "");
  }

  private static String reached(Design design, Requirement requirement) {
    Requirement.Kind kind = requirement.kind();
    if (kind == Requirement.Kind.STEPS) {
      return ": " + design.steps().orElseThrow();
    }
    if (kind == Requirement.Kind.GAIN) {
      return ": " + Figures.of(design.gain().orElseThrow().norm());
    }
    Margins margins = design.margins().orElse(null);
    OptionalDouble nominal =
        margins == null ? OptionalDouble.empty() : margins.figure(kind, design.plant());
    if (margins == null || nominal.isEmpty()) {
      return RangeVerdict.grounds(design, requirement);
    }
    Margins.Worst worst = margins.worst().get(kind);
    return ": "
        + quantity(kind, nominal.getAsDouble())
        + (worst == null
            ? ""
            : ", and " + quantity(kind, worst.value()) + " at the worst point tried");
  }

  private static String quantity(Requirement.Kind kind, double value) {
    if (Double.isInfinite(value)) {
      return "unlimited";
    }
    return switch (kind) {
      case PHASE_MARGIN -> Figures.of(value) + "°";
      case OVERSHOOT -> Figures.of(value) + "%";
      case SETTLING -> value == 0 ? "0 s" : TimeScale.describe(value, 4);
      case RADIUS -> Figures.radius(value);
      default -> Figures.of(value);
    };
  }
}
