package org.deadbeat.core.internal.output;

import java.util.List;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.lq.Cost;
import org.deadbeat.core.internal.lq.Riccati;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.internal.system.ZeroDynamics;

/**
 * Engwerda's construction of a minimal-time output deadbeat gain, with orthogonal bases.
 *
 * <p>Let V be the largest subspace in which the output can be held at zero with all poles inside
 * the radius. A preliminary feedback makes V invariant and unseen. The output is then at rest as
 * soon as the state is in V, so what remains is state deadbeat control of the quotient by V. Its
 * subspaces of states that settle in i steps are Engwerda's T_i.
 */
public final class OutputDeadbeat {
  /**
   * In the plant's own units.
   *
   * @param gain K
   * @param preliminary K less the quotient's deadbeat gain
   * @param factor an H that sees nothing of V, with H (A - BK) = 0
   */
  public record Gains(Matrix gain, Matrix preliminary, Matrix factor) {}

  private final ZeroDynamics dynamics;
  private final StateSpace pair;
  private final Matrix hidden;
  private final Matrix shown;
  private final double radius;
  private final StateSpace quotient;
  private final Staircase stairs;

  public OutputDeadbeat(ZeroDynamics dynamics, ZeroDynamics.Split split, double radius) {
    this.dynamics = dynamics;
    this.radius = radius;
    pair = dynamics.pair();
    hidden = split.hidden();
    shown = split.shown();
    quotient = part(pair, shown);
    stairs = dynamics.staircaseOf(quotient);
  }

  /** The quotient by V. The goal can be met if it is controllable, and takes its steps. */
  public Staircase quotient() {
    return stairs;
  }

  /** Whether every input that keeps the state in V is redundant, as it is where D is zero. */
  public boolean fixesAllOtherInputs() {
    return acting() + dynamics.redundantInputs().columns() == pair.inputs();
  }

  /** Solves a problem whose quotient is controllable. */
  public Gains gains() {
    Matrix settling =
        stairs.order() == 0
            ? Matrix.zeros(pair.inputs(), 0)
            : MinimumTime.of(stairs, MinimumTime.Objective.GAIN).gain();
    Matrix deadbeat = settling.times(shown.transpose());
    Matrix friend = friend();
    Matrix preliminary = friend.plus(steering(pair.loop(friend.plus(deadbeat))));
    return new Gains(
        dynamics.units().restoreGain(preliminary.plus(deadbeat)),
        dynamics.units().restoreGain(preliminary),
        dynamics.units().states().inverse().columns(factor(settling)));
  }

  /** The F, zero off V, with {@code (A - BF) V} inside V and {@code (C - DF) V = 0}. */
  private Matrix friend() {
    Matrix effect = quotient.b().above(dynamics.d());
    Matrix drift = shown.transpose().times(pair.a()).above(dynamics.c()).times(hidden);
    int rank = pair.inputs() - dynamics.redundantInputs().columns();
    return Subspaces.of(effect)
        .withRank(rank)
        .pseudoInverse()
        .times(drift)
        .times(hidden.transpose());
  }

  /**
   * Gives the redundant inputs the task of keeping the states that they steer small, by LQ
   * regulation with R = 0 of the loop scaled by the radius. They act on the next state, whatever
   * moves it, which makes the whole gain a minimum-variance one.
   */
  private Matrix steering(Matrix loop) {
    int order = dynamics.steeredOrder();
    if (order == 0) {
      return Matrix.zeros(pair.inputs(), pair.order());
    }
    Matrix states = hidden.columnRange(0, order);
    Matrix redundant = dynamics.redundantInputs();
    StateSpace steered = part(new StateSpace(loop, pair.b().times(redundant)), states);
    Subspaces inputs = Subspaces.of(steered.b(), dynamics.threshold());
    Matrix b = inputs.range();
    Matrix watched =
        Riccati.solve(
                new StateSpace(steered.a().times(1 / radius), b),
                Cost.of(Matrix.identity(order), Matrix.zeros(b.columns(), b.columns())))
            .map(riccati -> b.transpose().times(riccati.solution()))
            .flatMap(weighted -> Lu.solve(weighted.times(b), weighted))
            .orElseGet(() -> deadbeatFactor(new StateSpace(steered.a(), b)));
    return redundant
        .times(inputs.pseudoInverse().times(b))
        .times(watched)
        .times(states.transpose().times(loop));
  }

  /** Where the radius is too small for the Riccati equation, the steered poles go to zero. */
  private Matrix deadbeatFactor(StateSpace steered) {
    Staircase staircase = dynamics.staircaseOf(steered);
    if (!staircase.isControllable()) {
      throw new ArithmeticException("the redundant inputs steer some states too weakly");
    }
    return factor(steered, staircase, MinimumTime.of(staircase, MinimumTime.Objective.GAIN).gain());
  }

  private Matrix factor(Matrix settling) {
    return factor(quotient, stairs, settling).times(shown.transpose());
  }

  /** The H of {@code H [B A] = [P K]}, where P projects on the inputs that act. */
  private static Matrix factor(StateSpace pair, Staircase staircase, Matrix gain) {
    Matrix acting = Subspaces.of(pair.b()).withRank(first(staircase.ranks())).rowSpace();
    int rank = pair.order() - first(staircase.dyingRanks());
    Matrix inverse = Subspaces.of(pair.b().beside(pair.a())).withRank(rank).pseudoInverse();
    return acting.times(acting.transpose()).beside(gain).times(inverse);
  }

  private int acting() {
    return first(stairs.ranks());
  }

  private static int first(List<Integer> ranks) {
    return ranks.isEmpty() ? 0 : ranks.get(0);
  }

  private static StateSpace part(StateSpace pair, Matrix basis) {
    Matrix rows = basis.transpose();
    return new StateSpace(rows.times(pair.a()).times(basis), rows.times(pair.b()));
  }
}
