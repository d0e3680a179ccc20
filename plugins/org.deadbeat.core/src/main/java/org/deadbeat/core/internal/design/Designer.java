package org.deadbeat.core.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Supplier;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.Sweep;
import org.deadbeat.core.Variation;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.analysis.Diagnosis;
import org.deadbeat.core.internal.analysis.Perturbations;
import org.deadbeat.core.internal.analysis.Requirements;
import org.deadbeat.core.internal.analysis.Robustness;
import org.deadbeat.core.internal.analysis.Sweeper;
import org.deadbeat.core.internal.certificate.Proof;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.goal.Goals;
import org.deadbeat.core.internal.loop.LoopRequest;
import org.deadbeat.core.internal.loop.ObserverRegulator;
import org.deadbeat.core.internal.loop.PolynomialCompensator;
import org.deadbeat.core.internal.loop.Regulator;
import org.deadbeat.core.internal.move.MovePlanner;
import org.deadbeat.core.internal.realisation.ReferenceFilter;

/** The road from a problem to a design: gain, controller, certificate, analyses, requirements. */
public final class Designer {
  private final Problem problem;
  private final Plant plant;
  private final Progress progress;
  private final LoopRequest request;
  private final Certifier certifier;

  Designer(Problem problem, LoopRequest request, Progress progress) {
    this.problem = problem;
    this.progress = progress;
    plant = problem.plant();
    this.request = request;
    certifier = new Certifier(problem, request.measured(), request.tracked(), progress);
  }

  public static Design design(Problem problem, Progress progress) {
    Compatibility.check(problem);
    ActuatorStatements.check(problem);
    problem.perturbation().ifPresent(asked -> Perturbations.check(asked, problem.plant().order()));
    return guarded(
        () -> {
          Designer designer = new Designer(problem, LoopStatements.request(problem), progress);
          if (problem.schedule().isPresent()) {
            return Scheduler.design(problem, designer, progress);
          }
          CertifiedDesign solution =
              problem.arithmetic() instanceof Arithmetic.Modulo
                  ? designer.gainAlone()
                  : designer.analyze(designer.certified(), problem.variation());
          Requirements.check(
              solution, solution.loop(), diagnosis(problem, solution.gain(), progress));
          return solution;
        });
  }

  /** Runs work, and words a breakdown of its arithmetic. */
  static <T> T guarded(Supplier<T> work) {
    try {
      return work.get();
    } catch (ArithmeticException breakdown) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.GOAL,
          "the computation broke down: " + breakdown.getMessage(),
          "Try units nearer to one, a longer sample time, or another goal.");
    }
  }

  private static StateFeedback feedback(Problem problem, Progress progress) {
    return Goals.solve(
        problem.plant(), problem.goal(), problem.method(), problem.arithmetic(), progress);
  }

  static Diagnosis diagnosis(Problem problem, Optional<Matrix> gain, Progress progress) {
    return new Diagnosis(problem, () -> gain.orElseGet(() -> feedback(problem, progress).gain()));
  }

  private CertifiedDesign gainAlone() {
    StateFeedback feedback = feedback(problem, progress);
    return new CertifiedDesign(
        problem,
        Optional.of(feedback.gain()),
        feedback.indices().orElseThrow(),
        feedback.steps(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        feedback.details(),
        Optional.empty(),
        Optional.empty(),
        Optional.empty(),
        feedback.findings());
  }

  /** The first controller that is at rest after its steps, or else the first that is stable. */
  Candidate controller() {
    if (request.observer() == Observer.POLYNOMIAL) {
      Regulator regulator = PolynomialCompensator.design(request, problem.arithmetic());
      return certifier.judge(Optional.empty(), regulator);
    }
    StateFeedback feedback = feedback(problem, progress);
    ObserverRegulator regulator = LoopStatements.regulator(problem, request, progress);
    Candidate best = judge(regulator, feedback);
    Candidate last = best;
    while (!last.isAtRest()) {
      Optional<StateFeedback> next;
      try {
        next = last.feedback().orElseThrow().retry().after(best.isStable());
      } catch (DesignException failure) {
        // A loop that is stable only by the luck of rounding is no answer to a real obstacle.
        if (best.isStable() && failure.is(DiagnosticCode.ILL_CONDITIONED)) {
          break;
        }
        throw failure;
      }
      if (next.isEmpty()) {
        break;
      }
      last = judge(regulator, next.get());
      best = last.isStable() || !best.isStable() ? last : best;
    }
    return best;
  }

  private Candidate judge(ObserverRegulator regulator, StateFeedback feedback) {
    if (!feedback.gain().isFinite()) {
      throw RoundingFindings.overflow(problem.precision());
    }
    Regulator closed = regulator.with(feedback);
    return certifier.judge(Optional.of(feedback), closed);
  }

  /** The steps, where they are those of the whole state and not of an output. */
  private static OptionalInt nilpotency(Candidate candidate) {
    return candidate.feedback().flatMap(StateFeedback::settled).isPresent()
        ? OptionalInt.empty()
        : candidate.regulator().steps();
  }

  Certifier.Certified certified() {
    return certifier.certify(controller());
  }

  /** With the variation to sweep, which under a schedule has that constant too. */
  CertifiedDesign analyze(Certifier.Certified certified, Optional<Variation> variation) {
    Candidate candidate = certified.table();
    Optional<StateFeedback> feedback = candidate.feedback();
    Regulator regulator = candidate.regulator();
    Proof proof =
        candidate
            .proof()
            .withDetails(feedback.map(StateFeedback::margins).orElse(List.of()))
            .withDetails(regulator.margins());
    List<Detail> details = new ArrayList<>(feedback.map(StateFeedback::details).orElse(List.of()));
    details.addAll(regulator.details());
    candidate.table().offset(problem.precision()).ifPresent(details::add);
    List<Finding> findings =
        new ArrayList<>(feedback.map(StateFeedback::findings).orElse(List.of()));
    findings.addAll(regulator.findings());
    findings.addAll(
        QuickerObserver.notes(
            problem,
            regulator,
            other -> new Designer(problem, request.with(other), progress).controller()));
    findings.addAll(certified.findings());
    Optional<MovePlanner.Plan> move =
        problem
            .move()
            .map(
                asked ->
                    MovePlanner.plan(
                        problem, request.measured(), candidate.law(), certified.code(), progress));
    move.map(MovePlanner.Plan::details).ifPresent(details::addAll);
    move.map(MovePlanner.Plan::findings).ifPresent(findings::addAll);
    feedback
        .flatMap(chosen -> StepsTradeOff.table(problem, request, chosen, progress))
        .ifPresent(details::add);
    Optional<ReferenceFilter> filter = move.map(MovePlanner.Plan::filter);
    Controller table = candidate.loop().whole();
    Realisation code =
        filter.map(shaping -> shaping.joinedTo(certified.code())).orElse(certified.code());
    if (!code.isFinite()) {
      throw RoundingFindings.overflow(problem.precision());
    }
    problem
        .perturbation()
        .map(
            asked ->
                Perturbations.table(
                    candidate.loop().inOperation(), asked, nilpotency(candidate), progress))
        .ifPresent(details::add);
    Optional<Sweep> sweep =
        variation.map(swept -> Sweeper.sweep(swept, candidate.loop(), progress));
    Diagnosis diagnosis = diagnosis(problem, feedback.map(StateFeedback::gain), progress);
    sweep.ifPresent(result -> findings.addAll(Requirements.unrequired(diagnosis, result)));
    Robustness robustness =
        Robustness.of(
            diagnosis,
            candidate.loop(),
            filter.map(shaping -> shaping.effects(table)).orElse(List.of()),
            proof,
            variation.filter(unused -> sweep.orElseThrow().worstRadius() < 1),
            progress);
    findings.addAll(robustness.notes());
    return new CertifiedDesign(
        problem,
        feedback.filter(found -> found.memory().isEmpty()).map(StateFeedback::gain),
        feedback.flatMap(StateFeedback::indices).orElseGet(plant::reachabilityIndices),
        regulator.steps(),
        Optional.of(candidate.loop()),
        Optional.of(filter.map(shaping -> shaping.joinedTo(table)).orElse(table)),
        Optional.of(code),
        Optional.of(new RuntimeCertificate(proof, certified.bound())),
        details,
        sweep,
        Optional.empty(),
        robustness.margins(),
        findings);
  }
}
