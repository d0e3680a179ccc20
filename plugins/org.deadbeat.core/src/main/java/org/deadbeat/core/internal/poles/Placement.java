package org.deadbeat.core.internal.poles;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;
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
 * <p>That balancing is blind to the plant's units. It can cost a long chain of weak couplings its
 * poles, and takes a nearly dead input for a strong one. Where either may have happened, the poles
 * are placed again in the plant's own units, and that gain is taken if it is far better.
 *
 * @param gain K in u = -K x
 * @param residual the relative change to the balanced loop that would make its poles exact
 * @param condition about the root mean square of the condition numbers of the poles; one where
 *     there is no choice
 */
public record Placement(Matrix gain, double residual, double condition) {
  /** Beyond this condition number, eigenvectors are no reliable guide. */
  private static final double WORST_GUIDE = 1e9;

  /** Conditioning is judged in the plant's own units, unless they are more bits apart than this. */
  private static final int COMPARABLE_UNITS = 20;

  /** A gain ten times as large must bring condition numbers 1.6 times as small. */
  private static final double GAIN_POWER = 0.2;

  /** On the second try, only a gain this small beside the plant is free. */
  private static final double FRUGAL_GAIN = 1e-4;

  /**
   * The second gain must be this many times smaller, or its poles as much nearer to their places.
   */
  private static final double FAR_BETTER = 30;

  /** Inputs, or units, that differ by less than this factor give no cause for a second try. */
  private static final int ALIKE = 8;

  /** A {@link #stray} up to this is what rounding explains. */
  private static final double ACCURATE = 1e-10;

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
      return Optional.of(new Placement(Matrix.zeros(pair.inputs(), pair.order()), 0, 1));
    }
    double centre = structure.values().stream().mapToDouble(Complex::real).average().orElseThrow();
    StateSpace shifted =
        new StateSpace(pair.a().minus(Matrix.identity(pair.order()).times(centre)), pair.b());
    Task task = new Task(shifted, staircase, structure, centre, progress);
    Balancing units = unitsFor(shifted, structure, centre);
    Optional<Placement> first = task.place(units, false);
    Balancing own = ownUnits(pair, shifted, structure, centre);
    boolean lavish =
        hasWeakInput(own.balance(shifted).b(), staircase.ranks().get(0))
            || (pair.inputs() > 1
                && first.isPresent()
                && first.get().dwarfsTheMove(pair, structure, own));
    if (first.isEmpty() || !(lavish || Math.scalb(1.0, units.distance(own)) > ALIKE)) {
      return first;
    }
    double stray = first.get().stray(pair, structure);
    if (!lavish && stray <= ACCURATE) {
      return first;
    }
    return task.place(own, true)
        .filter(
            second -> {
              double other = second.stray(pair, structure);
              return (stray > ACCURATE && FAR_BETTER * other < stray)
                  || (second.isFarCheaperThan(first.get())
                      && other <= Math.max(stray, FAR_BETTER * FAR_BETTER * ACCURATE));
            })
        .or(() -> first);
  }

  /**
   * Whether the poles are those of a loop that differs from this one by little more than rounding.
   */
  public boolean isSound() {
    return residual <= Math.sqrt(Ranks.EPSILON) && gain.isFinite();
  }

  /** Whether a combination of the inputs is far weaker than another, or one that repeats others. */
  private static boolean hasWeakInput(Matrix b, int rank) {
    Subspaces inputs = Subspaces.of(b);
    double weak = inputs.singularValue(0) / ALIKE;
    return inputs.singularValue(rank - 1) < weak
        || IntStream.range(0, b.columns())
            .mapToDouble(j -> b.columnRange(j, j + 1).norm())
            .anyMatch(length -> length > 0 && length < weak);
  }

  /** Whether BK is far larger than the distance that the poles have moved. */
  private boolean dwarfsTheMove(StateSpace pair, JordanStructure structure, Balancing units) {
    double moved = Matrix.row(Spectrum.distances(Spectrum.of(pair.a()), structure.values())).norm();
    return units.states().similar(pair.b().times(gain)).norm() > FAR_BETTER * moved;
  }

  /** Whether the gain is far smaller, and that outweighs any loss of conditioning. */
  private boolean isFarCheaperThan(Placement other) {
    double saving = other.gain.norm() / gain.norm();
    return saving
        > FAR_BETTER * Math.min(FAR_BETTER, Math.max(1, condition / other.condition / ALIKE));
  }

  /** The furthest that a pole lies from its place, each to the power of its longest chain. */
  private double stray(StateSpace pair, JordanStructure structure) {
    Matrix loop = pair.loop(gain);
    if (!isSound() || !loop.isFinite()) {
      return Double.POSITIVE_INFINITY;
    }
    double[] distances = Spectrum.distances(Spectrum.of(loop), structure.values());
    double worst = 0;
    int at = 0;
    for (JordanStructure.Pole pole : structure.poles()) {
      for (int copy = 0; copy < pole.degree(); copy++) {
        double distance = distances[at++];
        worst = Math.max(worst, distance < 1 ? StrictMath.pow(distance, pole.chain(0)) : distance);
      }
    }
    return worst;
  }

  /** Poles to place on a pair whose A has had their centre taken off. */
  private record Task(
      StateSpace shifted,
      Staircase staircase,
      JordanStructure structure,
      double centre,
      Progress progress) {
    /**
     * Where frugal, each input counts at the strength that it has in these units, and the gain as
     * much as the conditioning.
     */
    Optional<Placement> place(Balancing units, boolean frugal) {
      int order = staircase.reachableOrder();
      int n = shifted.order();
      double scale = Math.scalb(1.0, -units.level());
      StateSpace balanced = units.balance(shifted);
      Matrix basis = reachableFirst(frugal ? staircase.modal() : staircase, units);
      Matrix reachable = basis.columnRange(0, order);
      Matrix a = basis.transpose().times(balanced.a().times(scale)).times(basis);
      Matrix b = reachable.transpose().times(balanced.b().times(scale));
      Subspaces inputs = Subspaces.of(b).withRank(staircase.ranks().get(0));
      Matrix toInputs = frugal ? inputs.rowSpace() : inputs.pseudoInverse().times(inputs.range());
      StateSpace part =
          new StateSpace(a.block(0, order, 0, order), frugal ? b.times(toInputs) : inputs.range());
      Matrix identity = Matrix.identity(order);
      Matrix states =
          !frugal && units.states().spread() <= COMPARABLE_UNITS
              ? new Qr(units.states().rows(reachable)).triangle()
              : identity;
      Metric plain =
          frugal ? new Metric(identity, toInputs, 1, FRUGAL_GAIN) : metric(identity, b, toInputs);
      return guide(
              part,
              moved(structure, centre, scale),
              staircase.indices(),
              frugal ? plain : metric(states, b, toInputs),
              plain,
              progress)
          .map(
              guide -> {
                PoleDeflation.Result placed =
                    PoleDeflation.place(part, guide.layout(), guide.vectors(), progress);
                StateSpace loop = new StateSpace(part.loop(placed.gain()), part.b());
                Matrix rest =
                    FixedCoupling.cancel(
                        loop, a.block(0, order, order, n), a.block(order, n, order, n));
                Matrix whole = toInputs.times(placed.gain().beside(rest)).times(basis.transpose());
                double size = Math.max(1, part.a().norm() + placed.gain().norm());
                return new Placement(
                    units.restoreGain(whole), placed.residual() / size, guide.sensitivity());
              });
    }
  }

  /**
   * Mild units for the states, and one unit for all inputs, in which the strongest is as large as
   * A.
   */
  private static Balancing ownUnits(
      StateSpace pair, StateSpace shifted, JordanStructure structure, double centre) {
    Scaling states = Balancing.mild(pair).states();
    double size = Math.max(states.similar(shifted.a()).maxAbs(), spread(structure, centre));
    int level = size == 0 ? 0 : Math.getExponent(size);
    int[] inputs = new int[pair.inputs()];
    Arrays.fill(inputs, level - Math.getExponent(states.inverse().rows(pair.b()).maxAbs()));
    return new Balancing(states, new Scaling(inputs), level);
  }

  private static double spread(JordanStructure structure, double centre) {
    return structure.values().stream()
        .mapToDouble(pole -> pole.subtract(centre).abs())
        .max()
        .orElse(0);
  }

  /** Units in which couplings are about as strong as the distance that the poles must move. */
  private static Balancing unitsFor(StateSpace shifted, JordanStructure structure, double centre) {
    double spread = spread(structure, centre);
    Matrix a = shifted.a();
    Matrix couplings =
        Matrix.generate(
            a.rows(),
            a.rows(),
            (i, j) -> i == j && Math.abs(a.get(i, i)) < spread ? spread : a.get(i, j));
    return Staircase.unitsOf(new StateSpace(couplings, shifted.b()));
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
    return new Metric(states, Matrix.diagonal(lengths).times(toInputs), GAIN_POWER, 1);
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
      return Optional.of(new RobustBasis.Result(merged, any, 1, 1));
    }
    Optional<RobustBasis.Result> best =
        RobustBasis.search(pair, JordanLayout.jordan(structure), preferred, progress);
    return best.filter(found -> found.condition() <= WORST_GUIDE)
        .or(() -> RobustBasis.search(pair, merged, balanced, progress))
        .or(() -> best);
  }
}
