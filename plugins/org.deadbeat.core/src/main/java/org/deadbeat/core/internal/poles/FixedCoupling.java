package org.deadbeat.core.internal.poles;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.poles.JordanStructure.Pole;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The gain on the states that no input reaches. With it the loop is {@code [L, C; 0, A22]}, and as
 * (L, B) is reachable, C can be made anything, up to a change of coordinates. Zero keeps the fixed
 * Jordan chains apart from the placed ones; other values join them.
 */
public final class FixedCoupling {
  private static final int TRIES = 8;

  /**
   * A pole whose chains are not those of L and A22 side by side.
   *
   * @param whole the chains of the loop
   * @param placed those of L: the longest that the other two allow
   * @param fixed those of A22
   */
  public record Joint(Pole whole, Pole placed, Pole fixed) {
    /** Empty unless each fixed chain fits in one of the whole. */
    static Optional<Joint> of(Pole whole, Pole fixed) {
      if (IntStream.range(0, fixed.chains().size())
          .anyMatch(i -> fixed.chain(i) > whole.chain(i))) {
        return Optional.empty();
      }
      List<Integer> added =
          IntStream.range(0, whole.chain(0))
              .mapToObj(level -> whole.longerThan(level) - fixed.longerThan(level))
              .sorted(Comparator.reverseOrder())
              .toList();
      return Optional.of(
          new Joint(whole, new Pole(whole.value(), Staircase.indicesOf(added)), fixed));
    }
  }

  private FixedCoupling() {}

  /**
   * Changes a gain that has placed its part, so that the loop has the joints' whole chains and
   * keeps all others apart.
   *
   * @return empty if rounding blurs those chains
   */
  public static Optional<Matrix> join(Staircase staircase, Matrix gain, List<Joint> joints) {
    StateSpace form = staircase.form();
    int order = staircase.reachableOrder();
    int n = staircase.order();
    Matrix placing =
        staircase.units().balanceGain(gain).times(staircase.basis()).columnRange(0, order);
    StateSpace loop =
        new StateSpace(
            form.a().block(0, order, 0, order).minus(form.b().rowRange(0, order).times(placing)),
            form.b().rowRange(0, order));
    Matrix fixed = form.a().block(order, n, order, n);
    Random random = new Random(0);
    Optional<Matrix> best = Optional.empty();
    double clearest = Ranks.SHIFTED;
    for (int attempt = 0; attempt < TRIES; attempt++) {
      Matrix wanted = Matrix.zeros(order, n - order);
      for (Joint joint : joints) {
        wanted =
            wanted.plus(
                coupling(joint, loop.a(), fixed, random)
                    .times(Math.scalb(1.0, staircase.units().level())));
      }
      Matrix whole =
          placing.beside(cancel(loop, form.a().block(0, order, order, n).minus(wanted), fixed));
      double clarity =
          whole.isFinite()
              ? joints.stream()
                  .mapToDouble(joint -> new JordanChains(form.loop(whole), joint.whole()).clarity())
                  .min()
                  .orElse(1)
              : 0;
      if (clarity > clearest) {
        clearest = clarity;
        best = Optional.of(whole);
      }
    }
    return best.map(staircase::restoreGain);
  }

  /**
   * A C of norm one. A random map from a model of the whole chains onto the fixed ones has a kernel
   * with the placed chains, and what is left over in the model is the coupling between the two.
   */
  private static Matrix coupling(Joint joint, Matrix loop, Matrix fixed, Random random) {
    Matrix model = JordanChains.model(joint.whole());
    Subspaces onto =
        Subspaces.of(new JordanChains(fixed, joint.fixed()).random(joint.whole().chains(), random))
            .withRank(joint.fixed().degree());
    Matrix inside = onto.kernel().transpose().times(model);
    List<Integer> lengths = joint.placed().chains();
    Matrix from =
        new JordanChains(inside.times(onto.kernel()), joint.placed()).random(lengths, random);
    Matrix to = new JordanChains(loop, joint.placed()).random(lengths, random);
    Matrix coupling =
        to.times(Subspaces.of(from).pseudoInverse()).times(inside).times(onto.pseudoInverse());
    return coupling.times(1 / Math.max(coupling.norm(), Double.MIN_NORMAL));
  }

  /**
   * The K2 that solves {@code L Y - B K2 - Y A22 = -C} with the least Y and K2, and so cancels C.
   */
  static Matrix cancel(StateSpace loop, Matrix c, Matrix a22) {
    int order = loop.order();
    int fixed = a22.rows();
    Schur schur = Schur.of(a22);
    Matrix coupling = c.times(schur.u());
    Matrix solved = Matrix.zeros(order + loop.inputs(), 0);
    while (solved.columns() < fixed) {
      int at = solved.columns();
      int end = at + (at + 1 < fixed && schur.t().get(at + 1, at) != 0 ? 2 : 1);
      Matrix side =
          solved
              .rowRange(0, order)
              .times(schur.t().block(0, at, at, end))
              .minus(coupling.columnRange(at, end));
      ShiftedPair equation = new ShiftedPair(loop, schur.t().block(at, end, at, end));
      solved =
          solved.beside(ShiftedPair.unstack(equation.solve(ShiftedPair.stack(side)), end - at));
    }
    return solved.rowRange(order, solved.rows()).times(schur.u().transpose());
  }
}
