package org.deadbeat.dsl.mapping;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.DeadbeatGoal;
import org.deadbeat.dsl.dbc.GoalStatement;
import org.deadbeat.dsl.dbc.InvariantsGoal;
import org.deadbeat.dsl.dbc.LqGoal;
import org.deadbeat.dsl.dbc.MinimumVarianceGoal;
import org.deadbeat.dsl.dbc.OutputDeadbeatGoal;
import org.deadbeat.dsl.dbc.PolesGoal;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.values.ValueException;

/** Maps a goal statement to the core's goal. */
final class GoalMapper {
  /** Relative to its size, how far a pole may be from the conjugate of its partner. */
  private static final double PAIRED = 1e-9;

  private final MappedBlocks blocks;
  private final Symbol plant;

  GoalMapper(MappedBlocks blocks, Symbol plant) {
    this.blocks = blocks;
    this.plant = plant;
  }

  Goal read(GoalStatement statement) {
    if (statement instanceof DeadbeatGoal goal) {
      return goal.isRobust() ? new Goal.RobustDeadbeat() : new Goal.Deadbeat();
    } else if (statement instanceof OutputDeadbeatGoal goal) {
      Evaluator numbers = blocks.evaluators().numbers();
      double radius = goal.getRadius() == null ? 1 : numbers.number(goal.getRadius(), "the radius");
      return new Goal.OutputDeadbeat(blocks.output(goal.getOutput(), plant), radius);
    } else if (statement instanceof PolesGoal goal) {
      return poles(goal);
    } else if (statement instanceof InvariantsGoal goal) {
      return invariants(goal);
    } else if (statement instanceof LqGoal goal) {
      return new Goal.Lq(blocks.weighting(goal.getWeighting(), plant));
    }
    return new Goal.MinimumVariance(
        blocks.weighting(((MinimumVarianceGoal) statement).getWeighting(), plant));
  }

  private Goal poles(PolesGoal goal) {
    if ("d".equals(goal.getVariable())) {
      String remedy = "Write 'poles' for discrete time, or 'poles(s)' for continuous time.";
      throw Place.of(goal).failure(DiagnosticCode.INVALID, "poles are not given in d", remedy);
    }
    boolean continuous = "s".equals(goal.getVariable());
    Value list = blocks.evaluators().matrices().list(goal.getPoles(), "the poles");
    List<Complex> poles = Failure.at(goal, () -> Conversions.complexes(list));
    if (continuous && blocks.plant(plant).sampleTime().isEmpty()) {
      throw PlantMapper.missingSample(Place.of(goal), plant, " to map poles from s to z");
    }
    if (poles.size() > Plant.MAX_STATES) {
      String message = "there are " + poles.size() + " poles, more than any plant has states";
      throw Place.of(goal).failure(DiagnosticCode.LIMIT, message, "");
    }
    checkPairs(goal, poles);
    return new Goal.Poles(poles, continuous);
  }

  private static void checkPairs(PolesGoal goal, List<Complex> poles) {
    boolean[] paired = new boolean[poles.size()];
    for (int k = 0; k < poles.size(); k++) {
      Complex pole = poles.get(k);
      if (paired[k] || Math.abs(pole.imag()) <= PAIRED * pole.abs()) {
        continue;
      }
      int partner =
          IntStream.range(k + 1, poles.size())
              .filter(
                  i ->
                      !paired[i] && poles.get(i).subtract(pole.conj()).abs() <= PAIRED * pole.abs())
              .findFirst()
              .orElse(-1);
      if (partner < 0) {
        throw Place.of(goal)
            .failure(
                DiagnosticCode.NOT_ASSIGNABLE,
                "the pole " + spell(pole) + " has no conjugate in the list",
                "A real gain gives complex poles in pairs: list " + spell(pole.conj()) + " too.",
                Diagnostic.CONJUGATE,
                Integer.toString(k));
      }
      paired[partner] = true;
    }
  }

  private static String spell(Complex pole) {
    return (pole.real() == 0 ? "" : Figures.full(pole.real()) + (pole.imag() > 0 ? "+" : ""))
        + Figures.full(pole.imag())
        + "i";
  }

  private Goal invariants(InvariantsGoal goal) {
    if (!goal.getVariable().equals("z")) {
      String message = "invariant polynomials are written in z";
      throw Place.of(goal)
          .failure(DiagnosticCode.INVALID, message, "Write 'goal invariants(z) [z^2, z]'.");
    }
    return new Goal.Invariants(
        blocks
            .evaluators()
            .polynomials(evaluator -> Failure.at(goal, () -> polynomials(goal, evaluator))));
  }

  private static List<Polynomial> polynomials(InvariantsGoal goal, Evaluator evaluator) {
    Value list = evaluator.list(goal.getPolynomials(), "the invariant polynomials");
    if (!Conversions.isPolynomial(list)) {
      throw new ValueException(
          DiagnosticCode.INVALID, "an invariant must be a polynomial: none divides by z", "");
    }
    return IntStream.range(0, list.size())
        .mapToObj(k -> Conversions.numerator(list.at(k), evaluator.isExact()))
        .toList();
  }
}
