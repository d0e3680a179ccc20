package org.deadbeat.core.internal.design;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Noise;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Schedule;
import org.deadbeat.core.Variation;
import org.deadbeat.core.Variation.Range;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.loop.LoopRequest;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.AlignedCoordinates;
import org.deadbeat.core.internal.roundoff.Realiser;
import org.deadbeat.core.internal.schedule.PointDesign;
import org.deadbeat.core.internal.schedule.ScheduleErrors;
import org.deadbeat.core.text.Figures;

/** The design for each value of a scheduled constant, made once. Its errors name the value. */
final class ScheduledPoints {
  private record Made(
      Problem problem, Candidate candidate, Realiser realiser, PointDesign design) {}

  private final Problem nominal;
  private final Schedule schedule;
  private final String name;
  private final Candidate nominalCandidate;
  private final Map<Double, Made> made = new HashMap<>();
  private final Map<Double, PointDesign> aligned = new HashMap<>();
  private final AlignedCoordinates coordinates;

  ScheduledPoints(Problem nominal, Candidate nominalCandidate) {
    this.nominal = nominal;
    this.nominalCandidate = nominalCandidate;
    schedule = nominal.schedule().orElseThrow();
    name = schedule.range().name();
    coordinates = new AlignedCoordinates(nominalCandidate.law());
  }

  /**
   * The range, with its ends as the code has them.
   *
   * @throws DesignException if the problem cannot have this schedule
   */
  static Range checkedRange(Problem problem) {
    Range asked = problem.schedule().orElseThrow().range();
    FloatFormat format = problem.precision();
    double low = format.round(asked.low()) + 0.0;
    double high = format.round(asked.high()) + 0.0;
    String ends = Figures.of(asked.low()) + " to " + Figures.of(asked.high());
    if (!(high - low >= format.smallestNormal() / format.epsilon()
        && Double.isFinite(format.round(high - low)))) {
      throw refusal(
          DiagnosticCode.INVALID,
          "'" + asked.name() + "' cannot be scheduled from " + ends,
          "Give two different ends that fit a " + format.typeName() + ", the lower one first.");
    }
    if (!(asked.low() <= asked.nominal() && asked.nominal() <= asked.high())) {
      throw refusal(
          DiagnosticCode.INVALID,
          ScheduleErrors.point(asked.name(), asked.nominal()) + " lies outside " + ends,
          "Give the problem for a value in the range.");
    }
    if (!(problem.arithmetic() instanceof Arithmetic.Floating)) {
      throw refusal(
          DiagnosticCode.UNSUPPORTED,
          "gains that are interpolated are not exact",
          "Remove 'exact', or make a design for each value that matters.");
    }
    if (problem.move().isPresent()) {
      throw refusal(
          DiagnosticCode.UNSUPPORTED,
          "a move is planned against the limits for one plant, so it cannot follow a schedule",
          "'goal deadbeat in N steps' or 'goal lq' spares the inputs at every value.");
    }
    return new Range(asked.name(), asked.nominal(), low, high);
  }

  PointDesign at(double value) {
    return made(value).design;
  }

  /** The same in coordinates that agree with those at the nominal value, if it has any. */
  PointDesign aligned(double value) {
    return aligned.computeIfAbsent(
        value,
        unused -> {
          Made point = made(value);
          return coordinates
              .of(point.design.law())
              .map(law -> point.design.with(law, point.realiser.arrangements(law)))
              .orElse(point.design);
        });
  }

  /**
   * What a run of this code shows of its rounding at that value.
   *
   * @param always whether to run it even if it is proved sound there
   */
  Optional<Finding> trial(double value, Realisation code, boolean always) {
    Made point = made(value);
    return located(
            value,
            () ->
                new RoundingFindings(point.problem, point.candidate)
                    .trial(
                        point.realiser.judge(
                            code,
                            point.candidate.law().source().followed(),
                            always,
                            () -> Spectrum.radius(point.candidate.loop().inOperation()))))
        .map(finding -> ScheduleErrors.located(finding, name, value));
  }

  private Made made(double value) {
    return made.computeIfAbsent(value, unused -> located(value, () -> make(value)));
  }

  private Made make(double value) {
    Problem problem = schedule.problems().apply(value);
    requireAlike(problem);
    Compatibility.check(problem);
    LoopRequest request = LoopStatements.request(problem);
    if (request.observer().equals(ObserverGoal.Kalman.untuned())) {
      request = request.with(ObserverGoal.Kalman.of(nominalNoise(problem)));
    }
    Candidate candidate = new Designer(problem, request, Progress.NONE).controller();
    if (!candidate.isStable()) {
      throw new RoundingFindings(problem, candidate).unproved();
    }
    Realiser realiser =
        new Realiser(
            Plants.pair(problem.plant()),
            request.measured(),
            request.tracked(),
            problem.precision());
    List<Finding> findings =
        new ArrayList<>(candidate.feedback().map(StateFeedback::findings).orElse(List.of()));
    findings.addAll(candidate.regulator().findings());
    new RoundingFindings(problem, candidate).notAtRest().ifPresent(findings::add);
    PointDesign design =
        new PointDesign(
            candidate.loop(),
            request.tracked(),
            candidate.feedback().filter(found -> found.memory().isEmpty()).map(StateFeedback::gain),
            candidate.regulator().steps(),
            candidate.law(),
            realiser.arrangements(candidate.law()),
            findings);
    return new Made(problem, candidate, realiser, design);
  }

  /** The search for noise ends on a grid, so its outcome would jump from point to point. */
  private Noise nominalNoise(Problem problem) {
    Map<String, Matrix> parts = new HashMap<>();
    for (Detail detail : nominalCandidate.regulator().details()) {
      if (detail instanceof Detail.Group group && group.key().equals("noise")) {
        group.value().forEach(part -> parts.put(part.key(), ((Detail.Grid) part).value()));
      }
    }
    Plant plant = problem.plant();
    Output state = Output.of("the state", plant, Matrix.identity(plant.ownOrder()));
    Matrix none = Matrix.zeros(0, 0);
    return new Noise(
        "the noise that was chosen",
        problem.measured().orElse(state),
        parts.getOrDefault("Q", none),
        parts.getOrDefault("R", none),
        Optional.ofNullable(parts.get("Qd")));
  }

  private void requireAlike(Problem problem) {
    Plant plant = problem.plant();
    if (plant.inputCount() != nominal.plant().inputCount()
        || !sizes(problem).equals(sizes(nominal))) {
      throw refusal(
          DiagnosticCode.DIMENSION,
          "the plant has other inputs, readings or tracked outputs",
          "Schedule a constant that leaves the sizes as they are.");
    }
    if (!plant.limits().equals(nominal.plant().limits())) {
      throw refusal(
          DiagnosticCode.UNSUPPORTED,
          "the limits of the inputs differ, and they do not follow a schedule",
          "Give the widest limits, and narrow them with the controller's method 'limit'.");
    }
    if (!problem
        .variation()
        .map(Variation::ranges)
        .equals(nominal.variation().map(Variation::ranges))) {
      throw refusal(
          DiagnosticCode.UNSUPPORTED,
          "a constant that is varied, or its range, depends on '" + name + "'",
          "Vary a factor of it instead, which is 1 nominally.");
    }
    if (!problem.requirements().equals(nominal.requirements())) {
      throw refusal(
          DiagnosticCode.UNSUPPORTED,
          "a requirement has another bound",
          "Give it one bound for the whole range.");
    }
  }

  private static List<Integer> sizes(Problem problem) {
    return List.of(
        problem.measured().map(Output::size).orElse(problem.plant().ownOrder()),
        problem.tracked().map(Output::size).orElse(0));
  }

  private <T> T located(double value, Supplier<T> work) {
    try {
      return Designer.guarded(work);
    } catch (DesignException failure) {
      throw new DesignException(
          List.of(ScheduleErrors.located(failure.findings().get(0), name, value)));
    }
  }

  private static DesignException refusal(DiagnosticCode code, String message, String remedy) {
    return new DesignException(code, Subject.SCHEDULE, message, remedy);
  }
}
