package org.deadbeat.dsl.mapping;

import java.util.List;
import java.util.stream.IntStream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Method;
import org.deadbeat.core.Plant;
import org.deadbeat.core.Polynomial;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.DeadbeatGoal;
import org.deadbeat.dsl.dbc.GoalStatement;
import org.deadbeat.dsl.dbc.InvariantsGoal;
import org.deadbeat.dsl.dbc.LqGoal;
import org.deadbeat.dsl.dbc.MethodStatement;
import org.deadbeat.dsl.dbc.MinimumVarianceGoal;
import org.deadbeat.dsl.dbc.OutputDeadbeatGoal;
import org.deadbeat.dsl.dbc.PolesGoal;
import org.deadbeat.dsl.dbc.RobustDeadbeatGoal;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.linking.Mention;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;
import org.deadbeat.dsl.values.ValueException;

/** Maps the goal of a design, and its method. */
final class GoalMapper {
  private final DesignContext design;

  GoalMapper(DesignContext design) {
    this.design = design;
  }

  static GoalStatement statement(DesignContext design) {
    return design
        .one(GoalStatement.class)
        .orElseThrow(
            () -> design.statements().missing("goal", "Add one, such as 'goal deadbeat'."));
  }

  /** Starts the problem. */
  Problem.Builder problem() {
    GoalStatement statement = statement(design);
    Plant plant = design.plant();
    Goal goal = goal(statement);
    Problem.Builder builder = Problem.of(plant, goal);
    design
        .one(MethodStatement.class)
        .map(given -> DesignContext.choice(given, Method.values(), Method::keyword, goal.methods()))
        .ifPresent(builder::method);
    return builder;
  }

  private Goal goal(GoalStatement statement) {
    if (statement instanceof DeadbeatGoal goal) {
      return goal.getSteps() == null ? new Goal.Deadbeat() : inSteps(goal);
    } else if (statement instanceof RobustDeadbeatGoal) {
      return new Goal.RobustDeadbeat();
    } else if (statement instanceof OutputDeadbeatGoal goal) {
      double radius = goal.getRadius() == null ? 1 : design.number(goal.getRadius(), "the radius");
      return new Goal.OutputDeadbeat(design.output(goal), radius);
    } else if (statement instanceof PolesGoal goal) {
      return PoleListMapper.poles(design, goal, goal.getVariable(), goal.getPoles());
    } else if (statement instanceof InvariantsGoal goal) {
      return invariants(goal);
    } else if (statement instanceof LqGoal) {
      return new Goal.Lq(design.weighting(statement));
    } else if (statement instanceof MinimumVarianceGoal) {
      return new Goal.MinimumVariance(design.weighting(statement));
    }
    throw new IllegalStateException(statement.eClass().getName() + " has no mapping");
  }

  private Goal inSteps(DeadbeatGoal goal) {
    return new Goal.DeadbeatInSteps(
        (int) design.whole(goal.getSteps(), "the number of steps", 0),
        Mention.in(goal).map(named -> design.weighting(goal)));
  }

  private Goal invariants(InvariantsGoal goal) {
    if (!goal.getVariable().equals("z")) {
      String message = "invariant polynomials are written in z";
      throw Place.of(goal)
          .failure(DiagnosticCode.INVALID, message, "Write 'goal invariants(z) [z^2, z]'.");
    }
    return new Goal.Invariants(
        design
            .blocks()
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
