package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Progress;
import org.deadbeat.core.RangeProof;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.ranges.RangeOutcome;
import org.deadbeat.core.internal.ranges.RangeOutcome.Broken;
import org.deadbeat.core.internal.ranges.RangeOutcome.Proved;
import org.deadbeat.core.internal.ranges.RangeOutcome.Undecided;
import org.deadbeat.core.internal.ranges.RangeProver;
import org.deadbeat.core.text.Figures;

/** Proves over whole ranges what the sweep has only sampled: stability, and each radius. */
public final class RangeRequirements {
  /** The share of the budget for a proof that nothing asks for. */
  private static final double UNASKED = 0.1;

  /**
   * What came of it.
   *
   * @param broken a point that the sweep missed, at which stability or a radius fails
   * @param notes on what is not decided
   */
  public record Result(RangeProof proof, Optional<List<Double>> broken, List<Finding> notes) {}

  private final List<Requirement> requirements;
  private final RangeProver prover;
  private final Progress progress;
  private final List<Finding> findings = new ArrayList<>();

  /** With the nominal loop, whose code may be proved to bear its rounding. */
  public RangeRequirements(
      List<Requirement> requirements,
      Variation variation,
      Loop nominal,
      Realisation code,
      boolean runtime,
      Progress progress) {
    this.requirements = requirements;
    this.progress = progress;
    double budget = RangeProver.FULL_BUDGET * (isAsked() ? 1 : UNASKED);
    prover =
        new RangeProver(variation, code, new VariedLoops(variation, nominal)::at, runtime, budget);
  }

  /** The proof of a loop that is unstable at one of the samples. */
  public static RangeProof unstable() {
    return new RangeProof(false, false, OptionalDouble.empty(), 0, "it is unstable at a point");
  }

  /**
   * The radii from the least, until one is proved; then stability, unless that has proved it.
   *
   * @param stableSamples whether the sweep found the loop stable
   * @throws DesignException if there is no decision, under {@code require proved}
   */
  public Result prove(boolean stableSamples) {
    OptionalDouble radius = OptionalDouble.empty();
    Optional<RangeOutcome> stability = Optional.empty();
    for (double bound : radii()) {
      RangeOutcome outcome = prover.inside(bound * Requirements.RADIUS_SLACK, progress);
      if (outcome instanceof Broken broken) {
        return new Result(unstable(), Optional.of(broken.point()), List.of());
      } else if (outcome instanceof Undecided undecided) {
        int index = requirements.indexOf(new Requirement(Kind.RADIUS, bound));
        report("a radius of " + Figures.of(bound), undecided, index);
      } else {
        radius = OptionalDouble.of(bound);
        stability = Optional.of(outcome).filter(unused -> bound * Requirements.RADIUS_SLACK <= 1);
        break;
      }
    }
    if (!stableSamples) {
      return finished(new RangeProof(false, false, radius, 0, unstable().obstacle()));
    }
    RangeOutcome outcome = stability.orElseGet(() -> prover.inside(1, progress));
    if (outcome instanceof Proved proved) {
      return finished(new RangeProof(true, proved.rounded(), radius, proved.boxes(), ""));
    } else if (outcome instanceof Undecided undecided) {
      OptionalInt index = first(Kind.PROVED);
      index = index.isPresent() ? index : first(Kind.STABLE);
      index.ifPresent(place -> report("stability", undecided, place));
      return finished(new RangeProof(false, false, radius, 0, obstacle(undecided)));
    }
    return new Result(unstable(), Optional.of(((Broken) outcome).point()), findings);
  }

  private Result finished(RangeProof proof) {
    if (!findings.isEmpty() && first(Kind.PROVED).isPresent()) {
      throw new DesignException(findings);
    }
    return new Result(proof, Optional.empty(), findings);
  }

  private void report(String claim, Undecided undecided, int index) {
    boolean error = first(Kind.PROVED).isPresent();
    findings.add(
        Finding.of(
                error ? DiagnosticCode.REQUIREMENT : DiagnosticCode.NOT_PROVED,
                Subject.REQUIRE,
                claim
                    + " holds at each point tried, but is not proved between them: "
                    + obstacle(undecided),
                "Narrow the ranges, or vary fewer constants."
                    + (error ? "" : " 'require proved' makes this an error."))
            .at(index));
  }

  private String obstacle(Undecided undecided) {
    return undecided.reason()
        + undecided
            .near()
            .map(point -> ", near " + VariedLoops.describe(prover.variation().ranges(), point))
            .orElse("");
  }

  private double[] radii() {
    return requirements.stream()
        .filter(one -> one.kind() == Kind.RADIUS)
        .mapToDouble(Requirement::bound)
        .distinct()
        .sorted()
        .toArray();
  }

  /** Whether some requirement holds across the ranges. Each of those needs a stable loop. */
  private boolean isAsked() {
    return requirements.stream()
        .anyMatch(one -> one.kind() != Kind.STEPS && one.kind() != Kind.GAIN);
  }

  private OptionalInt first(Kind kind) {
    return IntStream.range(0, requirements.size())
        .filter(i -> requirements.get(i).kind() == kind)
        .findFirst();
  }
}
