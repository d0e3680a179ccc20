package org.deadbeat.core.internal.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.internal.certificate.Claim;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.certificate.Prover;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.text.Figures;

/** Holds a finished design against what was required of it. */
public final class Requirements {
  /** A pole placed at the bound must pass, although rounding moves it, a double one by 1e-8. */
  static final double RADIUS_SLACK = 1 + 1e-6;

  private Requirements() {}

  /** Throws {@code requirement}, with an error for each one that is unmet. */
  public static void check(Design design, Optional<Loop> loop, Diagnosis diagnosis) {
    List<Requirement> requirements = design.problem().requirements();
    List<Finding> unmet = new ArrayList<>();
    for (int i = 0; i < requirements.size(); i++) {
      double bound = requirements.get(i).bound();
      Optional<Finding> finding =
          switch (requirements.get(i).kind()) {
            case STEPS -> steps(design.steps(), design.detail("feedbackSteps").isPresent(), bound);
            case GAIN -> gain(design.gain().orElseThrow().norm(), bound, diagnosis);
            case RADIUS -> radius(design, loop.orElseThrow(), bound);
            case STABLE, PROVED -> stable(design, diagnosis);
            case PHASE_MARGIN, GAIN_MARGIN, SENSITIVITY, NOISE_GAIN, OVERSHOOT, SETTLING -> {
              RequiredFigure figure =
                  new RequiredFigure(requirements.get(i).kind(), design.plant());
              yield new MarginRequirements(design, diagnosis)
                  .check(figure, bound)
                  .or(() -> stable(design, diagnosis));
            }
          };
      if (finding.isPresent()) {
        unmet.add(finding.get().at(i));
      }
    }
    if (!unmet.isEmpty()) {
      throw new DesignException(unmet);
    }
  }

  /** Throws {@code requirement} if the steps or the gain at one point of a schedule miss theirs. */
  public static void checkPoint(
      Diagnosis diagnosis, String point, OptionalInt steps, Optional<Matrix> gain) {
    List<Requirement> requirements = diagnosis.problem().requirements();
    for (int i = 0; i < requirements.size(); i++) {
      double bound = requirements.get(i).bound();
      Optional<Finding> unmet =
          switch (requirements.get(i).kind()) {
            case STEPS -> steps(steps, diagnosis.hasObserver(), bound);
            case GAIN -> gain.flatMap(found -> gain(found.norm(), bound, diagnosis));
            default -> Optional.empty();
          };
      if (unmet.isPresent()) {
        String message = "at " + point + ", " + unmet.get().message();
        throw new DesignException(List.of(error(message, unmet.get().remedy()).at(i)));
      }
    }
  }

  /** A warning of instability within the ranges, where no requirement will speak of it. */
  public static List<Finding> unrequired(Diagnosis diagnosis, Sweep sweep) {
    Problem problem = diagnosis.problem();
    boolean required =
        problem.requirements().stream()
            .map(Requirement::kind)
            .anyMatch(kind -> kind == Requirement.Kind.STABLE || kind == Requirement.Kind.PROVED);
    if (required || sweep.worstRadius() < 1) {
      return List.of();
    }
    String remedy = sturdier(diagnosis, sweep) + " 'require stable' makes this an error.";
    return List.of(
        Finding.of(DiagnosticCode.UNSTABLE_IN_RANGE, Subject.VARY, instability(sweep), remedy));
  }

  private static Optional<Finding> stable(Design design, Diagnosis diagnosis) {
    return design
        .sweep()
        .filter(sweep -> sweep.worstRadius() >= 1)
        .map(sweep -> error(instability(sweep), sturdier(diagnosis, sweep)));
  }

  private static String sturdier(Diagnosis diagnosis, Sweep sweep) {
    Optional<List<Double>> worst = Optional.of(sweep.worstPoint());
    boolean observer =
        diagnosis.hasObserver()
            && diagnosis.alone(worst, loop -> Spectrum.radius(loop.matrix())).orElse(1) < 1;
    return diagnosis.sturdier(observer) + " Or narrow the range.";
  }

  private static Optional<Finding> steps(OptionalInt count, boolean observes, double bound) {
    if (count.isEmpty()) {
      return Optional.of(
          error(
              "the goal's output only decays, as a mode of it is not measured",
              "Measure that output too."));
    }
    int steps = count.getAsInt();
    if (steps <= bound) {
      return Optional.empty();
    }
    return Optional.of(
        error(
            "the loop takes " + Figures.count(steps, "step") + ", more than " + Figures.of(bound),
            observes
                ? "The estimate takes some of them. More sensors or inputs, or less delay, help."
                : "No controller is faster for this plant. Only more inputs or less delay help."));
  }

  private static Optional<Finding> gain(double norm, double bound, Diagnosis diagnosis) {
    if (norm <= bound) {
      return Optional.empty();
    }
    return Optional.of(
        error("the gain's norm is " + beyond(norm, bound), diagnosis.slowerFeedback()));
  }

  private static Optional<Finding> radius(Design design, Loop loop, double bound) {
    Optional<Sweep> sweep = design.sweep();
    if (sweep.isPresent() && !(sweep.get().worstRadius() <= bound * RADIUS_SLACK)) {
      return Optional.of(
          error(
              "the spectral radius reaches "
                  + beyond(sweep.get().worstRadius(), bound)
                  + ", at "
                  + worstPoint(sweep.get()),
              "Narrow the range, or choose poles or weights that bear it better."));
    }
    if (design.certificate().orElseThrow().radiusBound() <= bound) {
      return Optional.empty();
    }
    double computed = Spectrum.radius(loop.inOperation());
    if (bound > 0) {
      Prover.Verdict verdict =
          Prover.prove(loop, Claim.polesInside(bound * RADIUS_SLACK), Progress.NONE);
      if (verdict.proof().isPresent() || (!verdict.refuted() && computed <= bound)) {
        return Optional.empty();
      }
    }
    return Optional.of(
        error(
            computed > bound
                ? "the spectral radius is " + beyond(computed, bound)
                : "rounding moves a repeated pole beyond " + Figures.of(bound),
            "Ask for faster poles, or allow more: rounding moves a p-fold pole by about the p-th"
                + " root of 1e-16."));
  }

  private static String instability(Sweep sweep) {
    StringBuilder text =
        new StringBuilder("the loop is unstable at ")
            .append(worstPoint(sweep))
            .append(", where its spectral radius is ")
            .append(Figures.apart(sweep.worstRadius(), 1));
    for (Sweep.Curve curve : sweep.curves()) {
      for (OptionalDouble loss : List.of(curve.lostBelow(), curve.lostAbove())) {
        double value = loss.orElse(Double.NaN);
        if (curve.range().low() <= value && value <= curve.range().high()) {
          text.append("; stability is lost at ")
              .append(VariedLoops.describe(List.of(curve.range()), List.of(value)));
        }
      }
    }
    return text.toString();
  }

  private static String worstPoint(Sweep sweep) {
    return VariedLoops.describe(
        sweep.curves().stream().map(Sweep.Curve::range).toList(), sweep.worstPoint());
  }

  private static String beyond(double value, double bound) {
    return Figures.apart(value, bound) + ", more than " + Figures.apart(bound, value);
  }

  private static Finding error(String message, String remedy) {
    return Finding.of(DiagnosticCode.REQUIREMENT, Subject.REQUIRE, message, remedy);
  }
}
