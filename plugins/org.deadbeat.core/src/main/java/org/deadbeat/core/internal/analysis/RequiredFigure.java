package org.deadbeat.core.internal.analysis;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Requirement;
import org.deadbeat.core.Requirement.Kind;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.margins.LoopAnalysis;
import org.deadbeat.core.text.Figures;

/** One of the margins, or of the figures of a step, in the units in which it is required. */
record RequiredFigure(Kind kind, Plant plant) {
  /** A figure at its bound must pass, whichever way it was rounded. */
  static final double SLACK = 1 + 1e-6;

  /** The multiply-adds of doubles that more bits may cost, for a figure that is required. */
  static final double BUDGET = 10 * LoopAnalysis.USUAL_BUDGET;

  private static final List<Kind> KINDS =
      List.of(
          Kind.PHASE_MARGIN,
          Kind.GAIN_MARGIN,
          Kind.SENSITIVITY,
          Kind.NOISE_GAIN,
          Kind.OVERSHOOT,
          Kind.SETTLING);

  static Optional<RequiredFigure> of(Requirement requirement, Plant plant) {
    return KINDS.contains(requirement.kind())
        ? Optional.of(new RequiredFigure(requirement.kind(), plant))
        : Optional.empty();
  }

  /** Computed alone. A loop that gives no figure gets the worst that there is. */
  double of(Loop loop, List<Matrix> shaping, Supplier<Output> tracked) {
    try {
      LoopAnalysis analysis = new LoopAnalysis(loop, BUDGET);
      return switch (kind) {
        case PHASE_MARGIN -> analysis.phaseMargin();
        case GAIN_MARGIN -> analysis.gainMargin();
        case SENSITIVITY -> analysis.sensitivity();
        case NOISE_GAIN -> analysis.noiseGain();
        default ->
            analysis.steps(tracked.get(), shaping).stream()
                .mapToDouble(step -> step.figure(kind, plant))
                .max()
                .orElseThrow();
      };
    } catch (ArithmeticException onTheEdge) {
      return kind.isLowerBound() ? 0 : Double.POSITIVE_INFINITY;
    }
  }

  /** Larger is worse. Taken twice, it gives the value back. */
  double badness(double value) {
    return kind.isLowerBound() ? -value : value;
  }

  boolean meets(double value, double bound) {
    return kind.isLowerBound() ? value * SLACK >= bound : value <= bound * SLACK;
  }

  /** Such as "the phase margin is 12 degrees, less than 30". */
  String shortfall(double value, double bound) {
    if (kind == Kind.SETTLING && Double.isInfinite(value)) {
      return "a step never comes within 2 percent of its reference";
    }
    String unit =
        switch (kind) {
          case PHASE_MARGIN -> " degrees";
          case OVERSHOOT -> " percent";
          case SETTLING -> " s";
          default -> "";
        };
    return "the "
        + (kind == Kind.SETTLING ? "settling time" : kind.keyword())
        + " is "
        + Figures.apart(value, bound)
        + unit
        + (kind.isLowerBound() ? ", less than " : ", more than ")
        + Figures.apart(bound, value);
  }
}
