package org.deadbeat.core.internal.analysis;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Controller;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Margins;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Observer;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Problem;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.plant.Outputs;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.text.Figures;

/**
 * Tells whether the observer or the feedback makes a loop fall short, by trying the feedback alone
 * with every state read, and words the remedy for each.
 *
 * @param gain the goal's state feedback; it may throw {@link DesignException}
 */
public record Diagnosis(Problem problem, Supplier<Matrix> gain) {
  /** Whether the controller estimates states or disturbances. */
  boolean hasObserver() {
    return problem.measured().isPresent()
        || !problem.rejected().isEmpty()
        || observer() != Observer.REDUCED;
  }

  /** A figure of the feedback alone, at a point of the variation if one is given. */
  OptionalDouble alone(Optional<List<Double>> point, ToDoubleFunction<Loop> figure) {
    if (point.isPresent() && problem.schedule().isPresent()) {
      return OptionalDouble.empty();
    }
    try {
      Loop loop = feedbackAlone();
      if (point.isPresent()) {
        Plant real = problem.variation().orElseThrow().model().apply(point.get()).plant();
        if (real.ownOrder() != problem.plant().ownOrder()) {
          return OptionalDouble.empty();
        }
        loop = around(real, loop.controller());
      }
      return OptionalDouble.of(figure.applyAsDouble(loop));
    } catch (DesignException | ArithmeticException noFigure) {
      return OptionalDouble.empty();
    }
  }

  /** What makes the loop bear more, where that part is at fault. */
  String sturdier(boolean observerAtFault) {
    return observerAtFault ? sturdierObserver() : sturdierFeedback();
  }

  /** What passes less noise to the command. */
  String quieter() {
    if (!hasObserver()) {
      return slowerFeedback();
    }
    return observer() instanceof ObserverGoal.Kalman
        ? "Trust the readings less, with a larger R in a 'noise' block. " + slowerFeedback()
        : "Filter the readings: 'observer kalman', with a 'noise' block whose R is large.";
  }

  String slowerFeedback() {
    if (problem.goal() instanceof Goal.DeadbeatInSteps) {
      return "Slow the feedback: give the goal more steps.";
    }
    return problem.goal() instanceof Goal.Lq lq
        ? "Slow the feedback: make R larger in '" + lq.weighting().name() + "'."
        : "Slow the feedback: use 'goal lq', and make R larger until this is met.";
  }

  private ObserverGoal observer() {
    return problem.observerGoal();
  }

  private String sturdierObserver() {
    if (!(observer() instanceof ObserverGoal.Kalman kalman)) {
      return "Try 'observer kalman', which weighs speed against margins.";
    }
    if (kalman.noise().isPresent()) {
      return "Try 'observer kalman' with no noise named, which weighs speed against margins.";
    }
    return problem.measured().isPresent()
        ? "These readings show too little of the plant: measure more of its states."
        : "Slow the estimate: name a 'noise' block with a small Qd.";
  }

  private String sturdierFeedback() {
    double least = leastSensitivity();
    if (least > Margins.FRAGILE) {
      return "The plant runs away so fast that no controller has a sensitivity below "
          + Figures.of(least, 3)
          + ": shorten the sample time or the delay.";
    }
    boolean unstable = least > 1 + 1e-6;
    return slowerFeedback()
        + (unstable ? " An unstable plant also needs a short sample time and delay." : "");
  }

  /** Bode's integral bounds S by the unstable poles, and the delay bounds T = 1 - S. */
  private double leastSensitivity() {
    Plant plant = problem.plant();
    List<Complex> poles = plant.poles();
    double logarithm = 0;
    for (Complex pole : poles) {
      logarithm += StrictMath.log(Math.max(1, pole.abs()));
    }
    return Math.max(
        StrictMath.exp(logarithm / plant.inputCount()),
        StrictMath.pow(poles.get(0).abs(), Math.floor(Collections.min(plant.delays())) + 1) - 1);
  }

  /** The gain on the plant's own states and on the commands that the controller remembers. */
  private Loop feedbackAlone() {
    Plant plant = problem.plant();
    int own = plant.ownOrder();
    int all = plant.order();
    Matrix command = gain.get().negate();
    Matrix memory = plant.a().rowRange(own, all).plus(plant.b().rowRange(own, all).times(command));
    Controller controller =
        new Controller(
            memory.columnRange(own, all),
            memory.columnRange(0, own),
            command.columnRange(own, all),
            command.columnRange(0, own),
            Matrix.zeros(all - own, 0),
            Matrix.zeros(plant.inputCount(), 0),
            plant.b().rowRange(own, all));
    return around(plant, controller);
  }

  private static Loop around(Plant plant, Controller controller) {
    return new Loop(Plants.pair(plant), Outputs.measured(plant, Optional.empty()), controller, 0);
  }
}
