package org.deadbeat.core.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.internal.certificate.Claim;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.certificate.Prover;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.loop.Regulator;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;
import org.deadbeat.core.internal.roundoff.Realiser;
import org.deadbeat.core.internal.roundoff.RoundoffBound;

/** Proves a regulator twice: its table in exact arithmetic, and then its code as it is rounded. */
final class Certifier {
  /**
   * A controller that is fit to be written.
   *
   * @param table the candidate in the coordinates of the table
   * @param code what is generated
   * @param bound absent if the code was only tried, not proved
   * @param findings about rounding
   */
  record Certified(
      Candidate table, Realisation code, Optional<RoundoffBound> bound, List<Finding> findings) {}

  /** Beyond this many states the poles are not computed just to time a trial run. */
  private static final int MOST_POLES = 200;

  private final Problem problem;
  private final Plant plant;
  private final Output measured;
  private final Progress progress;
  private final Realiser realiser;

  /** The outputs are over the whole state of the plant. */
  Certifier(Problem problem, Output measured, Optional<Output> tracked, Progress progress) {
    this.problem = problem;
    this.measured = measured;
    this.progress = progress;
    plant = problem.plant();
    realiser = new Realiser(Plants.pair(plant), measured, tracked, problem.precision());
  }

  /** The table in the law's own coordinates, or in balanced ones where those prove more. */
  Candidate judge(Optional<StateFeedback> feedback, Regulator regulator) {
    ControlLaw equations = regulator.law().apply(Regulator.precisionFor(plant.order()));
    StateSpaceLaw law = StateSpaceLaw.of(equations);
    Candidate own = judge(feedback, regulator, law, law);
    if (own.isAtRest()) {
      return own;
    }
    return realiser
        .balanced(law, regulator.law())
        .map(balanced -> judge(feedback, regulator, law, balanced))
        .filter(balanced -> balanced.merit() > own.merit())
        .orElse(own);
  }

  /**
   * Realises, rounds and proves the best candidate.
   *
   * @throws org.deadbeat.core.DesignException if its table is not proved, or its code diverges
   */
  Certified certify(Candidate candidate) {
    RoundingFindings findings = new RoundingFindings(problem, candidate);
    if (!candidate.isStable()) {
      throw findings.unproved();
    }
    progress.report("proving the rounded code", 0);
    Realiser.Choice choice =
        realiser
            .choose(candidate.law(), candidate.regulator().law(), () -> radius(candidate))
            .orElseThrow(() -> RoundingFindings.overflow(problem.precision()));
    Candidate table =
        choice
            .balanced()
            .map(law -> judge(candidate.feedback(), candidate.regulator(), candidate.law(), law))
            .filter(balanced -> balanced.merit() >= candidate.merit())
            .orElse(candidate);
    List<Finding> said = new ArrayList<>();
    new RoundingFindings(problem, table).notAtRest().ifPresent(said::add);
    findings.trial(choice).ifPresent(said::add);
    return new Certified(table, choice.code(), choice.bound(), said);
  }

  private Candidate judge(
      Optional<StateFeedback> feedback,
      Regulator regulator,
      StateSpaceLaw law,
      StateSpaceLaw table) {
    Controller controller = table.controller(problem.precision());
    if (!Stream.of(controller.br(), controller.dr(), controller.e()).allMatch(Matrix::isFinite)) {
      throw RoundingFindings.overflow(problem.precision());
    }
    int remembered = law.source().remembered();
    Loop loop = new Loop(Plants.pair(plant), measured, controller, remembered);
    boolean anyState = problem.measured().isPresent() || remembered == 0;
    Claim claim =
        new Claim(
            regulator.addsNoPoles() ? feedback.map(StateFeedback::radius).orElse(1.0) : 1,
            regulator.steps(),
            feedback.flatMap(StateFeedback::settled),
            anyState ? Optional.empty() : Optional.of(loop.consistentStates()));
    return new Candidate(
        feedback, regulator, law, table, loop, Prover.prove(loop, claim, progress));
  }

  private static double radius(Candidate candidate) {
    double proved = candidate.proof().radiusBound();
    Loop loop = candidate.loop();
    return loop.order() > MOST_POLES
        ? proved
        : Math.min(proved, Spectrum.radius(loop.inOperation()));
  }
}
