package org.deadbeat.core.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Schur;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.multiprecision.Qr;

/**
 * How the state can move while {@code y = C x + D u} stays at zero, for any A, B, C and D. Part of
 * that motion is steered by inputs that are redundant for the output; the modes of the rest are the
 * invariant zeros. All matrices are in {@link #units}.
 *
 * <p>The matrix Z of the motion is never formed, as a zero that is nearly infinite would swamp the
 * others in it. {@code M = (Z - sI)^-1 Z} has the same invariant subspaces, and is of modest size.
 */
public final class ZeroDynamics {
  /** Rounding grows on its way through a reduction, so ranks get this many bits of slack. */
  private static final int SLACK = 6;

  /** Zeros that other rounding moves by less than this are firm. */
  private static final double FIRM = 1e-9;

  /**
   * A division of the state space by the zeros.
   *
   * @param hidden orthonormal columns: the states that redundant inputs steer, then those of the
   *     chosen zeros
   * @param shown orthonormal columns for all the other states
   */
  public record Split(Matrix hidden, Matrix shown, List<Complex> chosen, List<Complex> others) {}

  /** M, and beside it how the redundant inputs enter. */
  private record Motion(double shift, StateSpace pair) {}

  private final Balancing units;
  private final StateSpace pair;
  private final Matrix c;
  private final Matrix d;
  private final double norm;
  private final OutputNullingSubspace nulling;
  private final Matrix redundant;
  private final Motion motion;
  private final Staircase stairs;
  private final Scaling balancing;
  private final Schur schur;

  /**
   * In the units that suit the ranks. Along a chain of weak couplings those can leave the zeros at
   * the mercy of rounding; mild units are then taken, if they show the same ranks and firmer zeros.
   */
  public static ZeroDynamics of(StateSpace given, Matrix c, Matrix d) {
    // As states that drive nothing, the outputs get units too.
    StateSpace widened =
        new StateSpace(
            given.a().above(c).beside(Matrix.zeros(given.order() + c.rows(), c.rows())),
            given.b().above(d));

    Balancing sharp = Staircase.unitsOf(widened);
    Balancing mild = Balancing.mild(widened);
    ZeroDynamics first = new ZeroDynamics(given, c, d, sharp);
    if (first.nulling.order() == 0 || !sharp.isFarFrom(mild)) {
      return first;
    }
    // Much the same zeros, reached through other roundings.
    StateSpace nudged = new StateSpace(given.a().times(1 + 0x1.3p-45), given.b());
    try {
      double doubt = first.distance(new ZeroDynamics(nudged, c, d, sharp));
      if (doubt <= FIRM) {
        return first;
      }
      ZeroDynamics second = new ZeroDynamics(given, c, d, mild);
      boolean firmer =
          second.distance(first) < Double.POSITIVE_INFINITY
              && 1e3 * second.distance(new ZeroDynamics(nudged, c, d, mild)) < Math.min(1, doubt);
      return firmer ? second : first;
    } catch (ArithmeticException breakdown) {
      return first;
    }
  }

  private ZeroDynamics(StateSpace given, Matrix givenC, Matrix givenD, Balancing all) {
    int n = given.order();
    int p = givenC.rows();
    Scaling rows = all.states().select(IntStream.range(n, n + p).boxed().toList()).inverse();
    Scaling states = all.states().select(IntStream.range(0, n).boxed().toList());
    units = new Balancing(states, all.inputs(), all.level());
    pair = units.balance(given);
    c = rows.rows(states.columns(givenC));
    d = rows.rows(units.inputs().columns(givenD));
    norm = pair.b().beside(pair.a()).above(d.beside(c)).norm();
    nulling = new OutputNullingSubspace(pair, c, d, threshold());
    redundant =
        new Qr(nulling.constraints().columnRange(0, pair.inputs()).transpose()).complement();
    motion =
        DoubleStream.of(-2.3, 3.7, -5.9)
            .mapToObj(shift -> motionAt(Math.scalb(shift, units.level())))
            .flatMap(Optional::stream)
            .min(Comparator.comparingDouble(found -> found.pair().a().norm()))
            .orElseThrow(() -> new ArithmeticException("the zeros could not be computed"));
    stairs = staircaseOf(motion.pair(), 1 + motion.pair().a().norm());
    int first = stairs.controllableOrder();
    Matrix stuck = stairs.form().a().block(first, stairs.order(), first, stairs.order());
    balancing = Spectrum.balancing(stuck);
    schur = Schur.of(balancing.similar(stuck));
  }

  public Balancing units() {
    return units;
  }

  public StateSpace pair() {
    return pair;
  }

  public Matrix c() {
    return c;
  }

  public Matrix d() {
    return d;
  }

  /** What is taken for zero in a matrix computed from the balanced system. */
  public double threshold() {
    return Math.scalb(Ranks.tolerance(pair.order()) * norm, SLACK);
  }

  /** The staircase of a pair that was computed from the balanced system, noise and all. */
  public Staircase staircaseOf(StateSpace computed) {
    return staircaseOf(computed, norm);
  }

  /** The smallest relative pivot that counted towards a rank, here or in a {@link #staircaseOf}. */
  public double smallestKept(Staircase later) {
    double least = Math.scalb(Math.min(stairs.smallestKept(), later.smallestKept()), SLACK);
    return Math.min(1, Math.min(nulling.smallestKept() / norm, least));
  }

  /** Orthonormal columns for the inputs whose effect on the output others can undo, or is none. */
  public Matrix redundantInputs() {
    return redundant;
  }

  /** How many states the redundant inputs steer unseen. */
  public int steeredOrder() {
    return stairs.reachableOrder();
  }

  /** The invariant zeros, the largest first. */
  public List<Complex> zeros() {
    return zeros(schur.eigenvalues(), true);
  }

  /** Columns that span the motion at a zero. */
  public Matrix directions(Complex zero) {
    Complex image = zero.divide(zero.subtract(motion.shift()));
    return nulling
        .basis()
        .columnRange(0, nulling.order())
        .times(Modes.directions(motion.pair().a(), image));
  }

  /**
   * Divides the states by a test of the zeros, which zeros at the origin pass unasked.
   *
   * @return empty if zeros that pass and zeros that fail are too near to be told apart
   */
  public Optional<Split> split(Predicate<Complex> chosen) {
    return schur.split(image -> chosen.test(zero(image))).map(this::divide);
  }

  /** How far the zeros of the same system lie from these; infinite if its ranks differ. */
  private double distance(ZeroDynamics other) {
    if (nulling.order() != other.nulling.order()
        || redundant.columns() != other.redundant.columns()
        || steeredOrder() != other.steeredOrder()) {
      return Double.POSITIVE_INFINITY;
    }
    List<Complex> zeros = zeros();
    double[] distances = Spectrum.distances(other.zeros(), zeros);
    return IntStream.range(0, distances.length)
        .mapToDouble(i -> distances[i] / Math.max(1, zeros.get(i).abs()))
        .max()
        .orElse(0);
  }

  private Split divide(Schur.Split split) {
    int first = stairs.controllableOrder();
    int order = nulling.order();
    Matrix whole = nulling.basis();
    Matrix inside = whole.columnRange(0, order).times(stairs.basis());
    Matrix stuck = inside.columnRange(first, order);
    Qr others = new Qr(balancing.inverse().rows(split.complement()), stairs.precision());
    return new Split(
        inside.columnRange(0, first).beside(stuck.times(others.complement())),
        stuck.times(others.span()).beside(whole.columnRange(order, pair.order())),
        zeros(split.chosen(), true),
        zeros(split.others(), false));
  }

  private List<Complex> zeros(List<Complex> images, boolean withOrigin) {
    int atOrigin = withOrigin ? stairs.controllableOrder() - stairs.reachableOrder() : 0;
    List<Complex> zeros = new ArrayList<>(Collections.nCopies(atOrigin, Complex.ZERO));
    images.forEach(image -> zeros.add(zero(image)));
    zeros.sort(Spectrum.LARGEST_FIRST);
    return List.copyOf(zeros);
  }

  private Complex zero(Complex image) {
    Complex gap = image.subtract(1);
    Complex zero =
        image.multiply(motion.shift()).divide(gap.abs() == 0 ? gap.add(Ranks.EPSILON) : gap);
    return image.imag() == 0 ? Complex.ofCartesian(zero.real(), 0) : zero;
  }

  /** Solves [B, A - sI; D, C] [U; X] = [I; 0] with no redundant input, so that X = (Z - sI)^-1. */
  private Optional<Motion> motionAt(double shift) {
    int m = pair.inputs();
    int order = nulling.order();
    Matrix identity = Matrix.identity(order);
    Matrix dynamics = nulling.dynamics();
    Matrix system =
        dynamics
            .minus(Matrix.zeros(order, m).beside(identity.times(shift)))
            .above(nulling.constraints())
            .above(redundant.transpose().beside(Matrix.zeros(redundant.columns(), order)));
    return Lu.solve(system, identity.above(Matrix.zeros(m, order)))
        .map(solution -> solution.rowRange(m, m + order))
        .map(
            x ->
                new StateSpace(
                    identity.plus(x.times(shift)),
                    x.times(dynamics.columnRange(0, m)).times(redundant)))
        .map(found -> new Motion(shift, found));
  }

  private static Staircase staircaseOf(StateSpace computed, double norm) {
    Matrix joined = computed.b().beside(computed.a());
    return Staircase.inUnits(
        precision -> precision.of(joined),
        new Balancing(
            Scaling.identity(computed.order()),
            Scaling.identity(computed.inputs()),
            Math.getExponent(norm) + SLACK));
  }
}
