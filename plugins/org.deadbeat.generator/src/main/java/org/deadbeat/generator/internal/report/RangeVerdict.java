package org.deadbeat.generator.internal.report;

import java.util.ArrayList;
import java.util.List;
import org.deadbeat.core.Design;
import org.deadbeat.core.GainSchedule;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.text.Figures;
import org.deadbeat.generator.Fact;

/** What is proved over the ranges and what is only sampled, in plain words. */
final class RangeVerdict {
  private RangeVerdict() {}

  static List<Fact> claims(Design design) {
    List<Fact> claims = new ArrayList<>();
    design.schedule().ifPresent(schedule -> claims.add(scheduled(schedule)));
    design.sweep().ifPresent(sweep -> claims.add(varied(design, sweep)));
    return claims;
  }

  /** What follows "met" for a requirement on stability or on the radius. */
  static String grounds(Design design, Requirement requirement) {
    if (design.sweep().isEmpty()) {
      return design.schedule().isPresent() ? " across the schedule" : "";
    }
    boolean proved =
        design
            .rangeProof()
            .filter(
                proof ->
                    requirement.kind() == Requirement.Kind.RADIUS
                        ? proof.radius().orElse(Double.NaN) <= requirement.bound()
                        : proof.stable())
            .isPresent();
    return (proved ? ", and proved over the ranges" : " where sampled, and not proved between")
        + ": radius "
        + Figures.radius(design.sweep().get().worstRadius())
        + " at the worst point tried";
  }

  private static Fact scheduled(GainSchedule schedule) {
    String name = schedule.name();
    String moving =
        " A value that changes quickly is not covered: a loop that is stable at each fixed value can"
            + " still be unsettled by the change. Simulate the quickest that can occur.";
    return schedule.proof().stable()
        ? new Fact(
            "The schedule is " + stable(schedule.proof()) + " at every fixed value.",
            "That holds for the interpolated gains, when "
                + name
                + " is passed as the plant has it. "
                + how(schedule.proof())
                + moving)
        : new Fact(
            "The schedule is only sampled.",
            "The loop is stable at each of its points. Nothing is proved between them: "
                + schedule.proof().obstacle()
                + "."
                + moving);
  }

  private static Fact varied(Design design, Sweep sweep) {
    String sampled =
        " The radii and margins under a wrong model, and the values at which stability is lost,"
            + " are only sampled.";
    if (sweep.worstRadius() >= 1) {
      return new Fact("The loop is unstable within the ranges.", sampled.strip());
    }
    RangeProof proof = design.rangeProof().orElse(null);
    if (proof == null || !proof.stable()) {
      return new Fact(
          "The ranges are only sampled.",
          "The loop is stable at the "
              + sweep.points()
              + " points tried. Nothing is proved between them"
              + (proof == null ? "." : ": " + proof.obstacle() + "."));
    }
    return new Fact(
        "The loop is " + stable(proof) + " over the ranges.",
        "That holds for all fixed values of the varied constants"
            + (design.schedule().isPresent() ? " and the scheduled one" : "")
            + ", taken together. "
            + how(proof)
            + sampled);
  }

  private static String stable(RangeProof proof) {
    return proof.runtime() ? "proved stable" : "stable, in exact arithmetic,";
  }

  private static String how(RangeProof proof) {
    return "The plant and its discretisation were enclosed, with a Lyapunov function, in "
        + proof.boxes()
        + (proof.boxes() == 1 ? " box. " : " boxes. ")
        + (proof.runtime()
            ? "The proof covers the rounding of each reading and operation."
            : "The proof takes the code's operations as exact.");
  }
}
