package org.deadbeat.core.internal.poles;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.Qr;
import org.deadbeat.core.internal.poles.RobustBasis.Metric;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Gives the reachable part of a plant a Jordan structure: {@link RobustBasis} chooses among the
 * gains that do, and {@link PoleDeflation} computes the choice. Each distinct pole costs O(n^3).
 *
 * <p>The work is done on A less the mean pole, balanced afresh, so poles that crowd near z = 1 at a
 * high sample rate are placed as accurately as their continuous counterparts would be.
 *
 * @param gain K in u = -K x
 * @param residual the relative change to the balanced loop that would make its poles exact
 */
public record Placement(Matrix gain, double residual) {
  /** Beyond this condition number, eigenvectors are no reliable guide. */
  private static final double WORST_GUIDE = 1e9;

  /** Conditioning is judged in the plant's own units, unless they are more bits apart than this. */
  private static final int COMPARABLE_UNITS = 20;

  /**
   * Places poles with the shortest Jordan chains possible.
   *
   * @param poles in conjugate pairs, one for each state that the staircase reaches
   * @return empty if they would not survive rounding, or the plant is too large for their chains
   */
  public static Optional<Matrix> gain(
      StateSpace pair, Staircase staircase, List<Complex> poles, Progress progress) {
    if (poles.size() != staircase.reachableOrder()) {
      throw new IllegalArgumentException("the pair takes " + staircase.reachableOrder() + " poles");
    }
    return of(pair, staircase, Structures.shortest(poles, staircase.indices()), progress)
        .filter(Placement::isSound)
        .map(Placement::gain);
  }

  /**
   * Places a structure that Rosenbrock's inequalities allow.
   *
   * @return empty if the plant is too large for so many Jordan chains
   */
  public static Optional<Placement> of(
      StateSpace pair, Staircase staircase, JordanStructure structure, Progress progress) {
    int order = staircase.reachableOrder();
    if (order == 0) {
      return Optional.of(new Placement(Matrix.zeros(pair.inputs(), pair.order()), 0));
    }
    double centre = structure.values().stream().mapToDouble(Complex::real).average().orElseThrow();
    Matrix shifted = pair.a().minus(Matrix.identity(pair.order()).times(centre));
    Balancing units = unitsFor(new StateSpace(shifted, pair.b()), structure, centre);
    double scale = Math.scalb(1.0, -units.level());
    StateSpace balanced = units.balance(new StateSpace(shifted, pair.b()));
    Matrix basis = reachableFirst(staircase, units);
    Matrix reachable = basis.columnRange(0, order);
    Matrix a = basis.transpose().times(balanced.a().times(scale)).times(basis);
    Matrix b = reachable.transpose().times(balanced.b().times(scale));
    Subspaces inputs = Subspaces.of(b).withRank(staircase.ranks().get(0));
    StateSpace part = new StateSpace(a.block(0, order, 0, order), inputs.range());
    Matrix toInputs = inputs.pseudoInverse().times(part.b());
    Matrix states =
        units.states().spread() <= COMPARABLE_UNITS
            ? new Qr(units.states().rows(reachable)).triangle()
            : Matrix.identity(order);
    return guide(
            part,
            moved(structure, centre, scale),
            staircase.indices(),
            metric(states, b, toInputs),
            metric(Matrix.identity(order), b, toInputs),
            progress)
        .map(guide -> PoleDeflation.place(part, guide.layout(), guide.vectors(), progress))
        .map(
            placed -> {
              Matrix gain = placed.gain().beside(decoupling(part, placed.gain(), a));
              Matrix whole = toInputs.times(gain).times(basis.transpose());
              double size = Math.max(1, part.a().norm() + placed.gain().norm());
              return new Placement(units.restoreGain(whole), placed.residual() / size);
            });
  }

  /**
   * Whether the poles are those of a loop that differs from this one by little more than rounding.
   */
  public boolean isSound() {
    return residual <= Math.sqrt(Ranks.EPSILON) && gain.isFinite();
  }

  /** Units in which couplings are about as strong as the distance that the poles must move. */
  private static Balancing unitsFor(StateSpace shifted, JordanStructure structure, double centre) {
    double spread =
        structure.values().stream()
            .mapToDouble(pole -> pole.subtract(centre).abs())
            .max()
            .orElse(0);
    Matrix a = shifted.a();
    Matrix couplings =
        Matrix.generate(
            a.rows(),
            a.rows(),
            (i, j) -> i == j && Math.abs(a.get(i, i)) < spread ? spread : a.get(i, j));
    return Staircase.of(new StateSpace(couplings, shifted.b())).units();
  }

  /** An orthogonal matrix, in the new units, whose first columns span the reachable states. */
  private static Matrix reachableFirst(Staircase staircase, Balancing units) {
    Matrix identity = Matrix.identity(staircase.order());
    if (staircase.reachableOrder() == staircase.order()) {
      return identity;
    }
    Scaling before = staircase.units().states();
    Matrix span = staircase.basis().columnRange(0, staircase.reachableOrder());
    return new Qr(units.states().inverse().rows(before.rows(span))).apply(identity);
  }

  private static JordanStructure moved(JordanStructure structure, double centre, double scale) {
    return new JordanStructure(
        structure.poles().stream()
            .map(
                pole ->
                    new JordanStructure.Pole(
                        pole.value().subtract(centre).multiply(scale), pole.chains()))
            .toList());
  }

  /** Each input is measured by the length of its column of B. */
  private static Metric metric(Matrix states, Matrix b, Matrix toInputs) {
    Matrix columns = states.times(b);
    double[] lengths =
        IntStream.range(0, b.columns())
            .mapToDouble(j -> columns.columnRange(j, j + 1).norm())
            .toArray();
    return new Metric(states, Matrix.diagonal(lengths).times(toInputs));
  }

  private static Optional<RobustBasis.Result> guide(
      StateSpace pair,
      JordanStructure structure,
      List<Integer> indices,
      Metric preferred,
      Metric balanced,
      Progress progress) {
    JordanLayout merged = JordanLayout.merged(structure, indices);
    if (pair.inputs() == 1) {
      // One input leaves no choice, so any guide will do.
      Random random = new Random(0);
      Matrix any = Matrix.generate(pair.order() + 1, pair.order(), (i, j) -> random.nextGaussian());
      return Optional.of(new RobustBasis.Result(merged, any, 1));
    }
    Optional<RobustBasis.Result> best =
        RobustBasis.search(pair, JordanLayout.jordan(structure), preferred, progress);
    return best.filter(found -> found.condition() <= WORST_GUIDE)
        .or(() -> RobustBasis.search(pair, merged, balanced, progress))
        .or(() -> best);
  }

  /**
   * The gain K2 on the unreachable states that solves {@code L Y - B K2 - Y A22 = -A12} with the
   * least Y and K2. The loop is then similar to diag(L, A22), so no fixed mode lengthens a chain.
   */
  private static Matrix decoupling(StateSpace part, Matrix gain, Matrix a) {
    int order = part.order();
    int fixed = a.rows() - order;
    Schur schur = Schur.of(a.block(order, a.rows(), order, a.rows()));
    Matrix coupling = a.block(0, order, order, a.rows()).times(schur.u());
    StateSpace loop = new StateSpace(part.loop(gain), part.b());
    Matrix solved = Matrix.zeros(order + part.inputs(), 0);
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
