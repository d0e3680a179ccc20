package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Certificate;
import org.deadbeat.core.Design;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.Fact;

/** What was proved and what was met, in plain words. */
public final class Verdict {
  private Verdict() {}

  /** The few figures that matter most. */
  public static List<Fact> headlines(Design design) {
    List<Fact> facts = new ArrayList<>();
    if (design.certificate().isPresent()) {
      facts.add(new Fact("Nominal loop", "proved stable"));
    }
    if (design.steps().isPresent()) {
      facts.add(new Fact("Settles in", Figures.count(design.steps().getAsInt(), "step")));
    }
    if (design.gain().isPresent()
        && !(design.problem().arithmetic() instanceof Arithmetic.Modulo)) {
      facts.add(new Fact("Size of the gain", Figures.of(design.gain().get().norm())));
    }
    if (design.certificate().isPresent()) {
      Certificate certificate = design.certificate().get();
      facts.add(
          certificate.residual().isPresent()
              ? new Fact("Residual", "≤ " + Figures.bound(certificate.residual().getAsDouble()))
              : new Fact("Proved pole radius", "≤ " + Figures.bound(certificate.radiusBound())));
    }
    if (design.sweep().isPresent()) {
      double worst = design.sweep().get().worstRadius();
      String unstable = worst < 1 ? "" : ", unstable";
      facts.add(new Fact("Worst radius when varied", Figures.radius(worst) + unstable));
    }
    return facts;
  }

  /** The certificate, a claim and its grounds at a time. */
  static List<Fact> certificate(Design design, Certificate certificate) {
    List<Fact> claims = new ArrayList<>();
    claims.add(
        new Fact(
            "The loop is stable.",
            "Take the plant and the controller exactly as the doubles in the table. After "
                + Figures.count(certificate.power(), "step")
                + ", any state of the loop has shrunk to at most "
                + Figures.bound(certificate.powerBound())
                + " times its size, measured in balanced units. So every pole lies within "
                + Figures.bound(certificate.radiusBound())
                + " of zero. This was computed with "
                + certificate.precision()
                + " bits, and the bound includes every rounding error on the way."));
    if (certificate.residual().isPresent() && design.steps().isPresent()) {
      claims.add(
          new Fact(
              "What is left after " + Figures.count(design.steps().getAsInt(), "step") + ".",
              "The gains are rounded, so what should then be at rest may not quite be: it is at"
                  + " most "
                  + Figures.bound(certificate.residual().getAsDouble())
                  + " times the size of the initial state, in the plant's own units."));
    }
    claims.add(
        new Fact(
            "What is not proved.",
            "The proof is for this model, while no command is clamped. It says nothing of a machine"
                + " that differs from the model, or of noise."));
    return claims;
  }

  /** Each requirement beside the figure reached. A design that misses one has no report. */
  static ReportTable requirements(Design design) {
    List<List<String>> rows = new ArrayList<>();
    for (Requirement requirement : design.problem().requirements()) {
      String bound = " ≤ " + Figures.of(requirement.bound(), 6);
      rows.add(
          switch (requirement.kind()) {
            case STEPS -> List.of("steps" + bound, "met: " + design.steps().orElse(0));
            case GAIN ->
                List.of(
                    "gain" + bound,
                    design.gain().map(gain -> "met: " + Figures.of(gain.norm())).orElse("met"));
            case RADIUS -> List.of("radius" + bound, "met" + overRanges(design));
            case STABLE -> List.of("stable", "met" + overRanges(design));
            default -> List.of(requirement.kind().keyword(), "met");
          });
    }
    return new ReportTable("Requirements", List.of(), rows, "");
  }

  private static String overRanges(Design design) {
    return design
        .sweep()
        .map(
            sweep ->
                ": radius " + Figures.radius(sweep.worstRadius()) + " at the worst point tried")
        .orElse("");
  }
}
