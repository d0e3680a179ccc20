package org.deadbeat.core.internal.design;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Detail;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.feedback.StateFeedback;
import org.deadbeat.core.internal.goal.Goals;
import org.deadbeat.core.internal.loop.LoopRequest;
import org.deadbeat.core.internal.margins.ImpulseFigures;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;

/** The table by which to choose a goal's steps: the same loop with fewer and with more. */
final class StepsTradeOff {
  private StepsTradeOff() {}

  /** Empty if the goal leaves no such choice. Every loop has the observer of the chosen one. */
  static Optional<Detail> table(
      Problem problem, LoopRequest request, StateFeedback chosen, Progress progress) {
    Plant plant = problem.plant();
    List<StateFeedback> alternatives = Goals.solver(problem.goal()).alternatives(plant);
    if (alternatives.isEmpty()) {
      return Optional.empty();
    }
    Function<StateFeedback, ControlLaw> laws =
        LoopStatements.regulator(problem, request, progress).withObserverOf(chosen);
    String peak = request.tracked().isPresent() ? "a unit step" : "a unit state";
    List<List<Detail>> rows = new ArrayList<>();
    for (StateFeedback feedback : alternatives) {
      progress.report("trying other steps", (double) rows.size() / alternatives.size());
      Controller controller = StateSpaceLaw.of(laws.apply(feedback)).controller(FloatFormat.DOUBLE);
      ImpulseFigures.of(
              new Loop(Plants.pair(plant), request.measured(), controller, 0), plant.ownOrder())
          .ifPresent(
              figures ->
                  rows.add(
                      List.of(
                          new Detail.Count("steps", "steps", feedback.steps().orElseThrow()),
                          new Detail.Scalar(
                              "peakCommand", "peak command for " + peak, figures.peakCommand()),
                          new Detail.Scalar("noiseGain", "noise gain", figures.noiseGain()),
                          new Detail.Scalar(
                              "phaseMargin", "phase margin, degrees", figures.phaseMargin()))));
    }
    return Optional.<Detail>of(new Detail.Table("tradeOff", "the feedback with other steps", rows))
        .filter(table -> !rows.isEmpty());
  }
}
