package org.deadbeat.core.internal.system;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Fractions;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.jspecify.annotations.Nullable;

/**
 * The reachability structure of a pair (A, B): its balanced, orthogonal staircase form.
 *
 * <pre>
 *       [B1]         [A11 A12 A13 | *  ]     x = S Q x^,  u = T u^
 *  B^ = [0 ]    A^ = [A21 A22 A23 | *  ]
 *       [0 ]         [0   A32 A33 | *  ]     B1, A21, A32 have full row rank
 *       [0 ]         [0   0   0   | Au ]     no input reaches Au
 * </pre>
 *
 * <p>Ranks come from Householder steps with column pivoting, in {@link Balancing} that make them
 * independent of the plant's own. The cost is O(n^3), plus O(u^3) for each step that u unreachable
 * states take to die.
 *
 * <p>Each step can magnify the rounding of the data, until it passes for a coupling. Where that may
 * have happened, the ranks are held against the {@link ModularRanks exact ones}, and the reduction
 * is repeated on the data's fractions in as many bits as it takes to agree with them.
 */
public final class Staircase {
  /** Up to this order ranks are judged in double-double, so only the data's rounding counts. */
  public static final int EXTENDED_ORDER = 64;

  /** Multiply-adds to spend on one reduction in more precision: a few seconds. */
  private static final double BUDGET = 3e10;

  private final Function<Precision, MpMatrix> source;
  private final Balancing units;
  private final Precision precision;
  private final double norm;
  private final Reduction reduction;
  private double smallestKept = 1;
  private double largestDropped;

  /** The product of the weakest pivots of the steps, by whose inverse rounding may have grown. */
  private double attenuation = 1;

  private int lastPanel = -1;
  private double lastPivot = 1;
  private @Nullable Staircase modal;

  private Staircase(
      Function<Precision, MpMatrix> source,
      Balancing units,
      Precision precision,
      double tolerance) {
    this.source = source;
    this.units = units;
    this.precision = precision;
    MpMatrix normalized = normalized(precision);
    norm = Math.max(1, normalized.toMatrix().norm());
    reduction =
        new Reduction(normalized, (panel, taken, length) -> keeps(panel, length / norm, tolerance));
  }

  public static Staircase of(StateSpace pair) {
    Staircase found = unchecked(pair);
    if (found.isBeyondDoubt()) {
      return found;
    }
    StateSpace meant = new StateSpace(Fractions.meant(pair.a()), Fractions.meant(pair.b()));
    int[] exact = ModularRanks.reached(meant, found.reached());
    boolean allowed = ModularRanks.allow(exact, found.reached());
    if (allowed && found.isControllable()) {
      return found;
    }
    // Rounding can also make a chain of modes at zero look like small modes that are not.
    Matrix joined = meant.b().beside(meant.a());
    return confirmed(
            pair,
            width -> width.ofFractions(joined),
            next -> ModularRanks.allow(exact, next.reached()),
            !allowed)
        .filter(next -> !allowed || next.isControllable())
        .orElse(found);
  }

  /** The units in which the pair's ranks are plainest. */
  public static Balancing unitsOf(StateSpace pair) {
    return pair.inputs() < 2 ? Balancing.balancing(pair) : unchecked(pair).units;
  }

  /** With the ranks that rounded arithmetic finds. */
  static Staircase unchecked(StateSpace pair) {
    return of(pair, precisionFor(pair.order()), Ranks.tolerance(pair.order()));
  }

  /** With ranks judged in this precision, against this relative tolerance. */
  public static Staircase of(StateSpace pair, Precision precision, double tolerance) {
    Matrix joined = pair.b().beside(pair.a());
    return of(pair, width -> width.of(joined), precision, tolerance);
  }

  /**
   * The first staircase that passes a test, of a pair that is known to any precision.
   *
   * @param pair rounded to doubles
   * @param persist whether to go beyond double-double
   */
  static Optional<Staircase> confirmed(
      StateSpace pair,
      Function<Precision, MpMatrix> source,
      Predicate<Staircase> test,
      boolean persist) {
    double work = 4 * StrictMath.pow(pair.order(), 3);
    for (Precision width = Precision.DOUBLE_DOUBLE;
        width.affords(work, BUDGET) && (persist || !width.isArbitrary());
        width = width.next()) {
      Staircase next = of(pair, source, width, Ranks.tolerance(pair.order()));
      if (test.test(next)) {
        return Optional.of(next);
      }
    }
    return Optional.empty();
  }

  private static Staircase of(
      StateSpace pair,
      Function<Precision, MpMatrix> source,
      Precision precision,
      double tolerance) {
    Staircase first = new Staircase(source, Balancing.balancing(pair), precision, tolerance);
    if (pair.inputs() < 2 || first.isPlainlyGeneric()) {
      return first;
    }
    // Units can hide a coupling but cannot invent one, so the richer structure is the true one.
    Staircase second = new Staircase(source, Balancing.invariant(pair), precision, tolerance);
    int richer = Arrays.compare(unbox(second.ranks()), unbox(first.ranks()));
    boolean clearer = second.smallestKept > 1e3 * first.smallestKept;
    return richer > 0 || (richer == 0 && clearer) ? second : first;
  }

  /**
   * For a pair that was computed from another, whose units it must keep: balancing it afresh would
   * magnify its rounding errors into couplings.
   *
   * @param source gives a fresh [B A] in any precision
   */
  public static Staircase inUnits(Function<Precision, MpMatrix> source, Balancing units) {
    int order = units.states().order();
    return new Staircase(source, units, precisionFor(order), Ranks.tolerance(order));
  }

  /** The staircase of the same pair, with its ranks judged afresh. */
  public Staircase rejudged(Precision width, double tolerance) {
    return of(rounded(), source, width, tolerance);
  }

  /**
   * The staircase from which to take the modes that no input moves. Units that suit ranks make a
   * chain of weak couplings far from normal, so this is in {@link Balancing#mild mild} ones, if the
   * same split is plain in them.
   */
  public Staircase modal() {
    if (modal == null) {
      modal = this;
      Balancing mild = reachableOrder() < order() ? Balancing.mild(rounded()) : units;
      if (units.isFarFrom(mild)) {
        Precision width = precision.isArbitrary() ? precision : Precision.DOUBLE_DOUBLE;
        Staircase other = new Staircase(source, mild, width, Ranks.tolerance(order()));
        boolean same = other.ranks().equals(ranks()) && other.dyingRanks().equals(dyingRanks());
        modal = same && other.smallestKept > Ranks.CLOSE ? other : this;
      }
    }
    return modal;
  }

  /** The reachability indices for these ranks of the steps: descending, with no zeros. */
  public static List<Integer> indicesOf(List<Integer> ranks) {
    return IntStream.range(0, ranks.isEmpty() ? 0 : ranks.get(0))
        .mapToObj(chain -> (int) ranks.stream().filter(rank -> rank > chain).count())
        .toList();
  }

  /** The sizes of the reachable blocks: how many more directions each step reaches. */
  public List<Integer> ranks() {
    return reduction.reached();
  }

  public List<Integer> indices() {
    return indicesOf(ranks());
  }

  /** How many more unreachable directions have died by themselves at each step. */
  public List<Integer> dyingRanks() {
    return reduction.dying();
  }

  public int order() {
    return units.states().order();
  }

  public int reachableOrder() {
    return ranks().stream().mapToInt(Integer::intValue).sum();
  }

  /** The reachable and the dying coordinates. The modes of the rest are stuck away from zero. */
  public int controllableOrder() {
    return reachableOrder() + dyingRanks().stream().mapToInt(Integer::intValue).sum();
  }

  /** Whether every state can be brought to zero. */
  public boolean isControllable() {
    return controllableOrder() == order();
  }

  /** The fewest steps that bring every state of a controllable pair to zero. */
  public int steps() {
    return Math.max(ranks().size(), dyingRanks().size());
  }

  /** The smallest pivot that counted towards a rank, relative to the norm of the balanced pair. */
  public double smallestKept() {
    return smallestKept;
  }

  /** The largest pivot that was taken for zero, relative to the same norm. */
  public double largestDropped() {
    return largestDropped;
  }

  public Balancing units() {
    return units;
  }

  /** (A^, B^), with exact zeros below the stairs. */
  public StateSpace form() {
    int level = units.level();
    return new StateSpace(
        reduction.a().scaled((i, j) -> level).toMatrix(),
        reduction.b().scaled((i, j) -> level).toMatrix());
  }

  /** Q, whose columns are the staircase coordinates in balanced ones. */
  public Matrix basis() {
    MpMatrix basis = precision.of(Matrix.identity(order()));
    reduction.restore(basis);
    return basis.toMatrix();
  }

  /** The gain T K^ Q' S^-1 for the plant, given one for its {@link #form}. */
  public Matrix restoreGain(Matrix gain) {
    MpMatrix columns = precision.of(gain.transpose());
    reduction.restore(columns);
    return units.restoreGain(columns.toMatrix().transpose());
  }

  /** The precision in which the ranks were judged. */
  public Precision precision() {
    return precision;
  }

  /** A fresh [B A] in the plant's own units. */
  public MpMatrix pair(Precision width) {
    return source.apply(width);
  }

  /** The reduction with the same ranks in any precision. */
  public Reduction reduction(Precision width) {
    return width.equals(precision)
        ? reduction
        : new Reduction(normalized(width), reduction.sameRanks());
  }

  private static Precision precisionFor(int order) {
    return order <= EXTENDED_ORDER ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE;
  }

  private static int[] unbox(List<Integer> values) {
    return values.stream().mapToInt(Integer::intValue).toArray();
  }

  private MpMatrix normalized(Precision width) {
    MpMatrix pair = pair(width);
    units.normalize(pair);
    return pair;
  }

  /** Whether no pivot that counted can be magnified rounding, and no mode is stuck. */
  boolean isBeyondDoubt() {
    return isControllable() && attenuation * lastPivot > Ranks.tolerance(1);
  }

  /** For each number of steps from one to the order, the dimension that is reached in them. */
  private int[] reached() {
    List<Integer> ranks = ranks();
    int[] reached = new int[order()];
    int sum = 0;
    for (int step = 0; step < reached.length; step++) {
      sum += step < ranks.size() ? ranks.get(step) : 0;
      reached[step] = sum;
    }
    return reached;
  }

  private StateSpace rounded() {
    Matrix joined = pair(Precision.DOUBLE).toMatrix();
    int m = units.inputs().order();
    return new StateSpace(joined.columnRange(m, joined.columns()), joined.columnRange(0, m));
  }

  private boolean keeps(int panel, double pivot, double tolerance) {
    if (pivot > tolerance) {
      attenuation *= panel == lastPanel ? 1 : lastPivot;
      lastPanel = panel;
      lastPivot = pivot;
      smallestKept = Math.min(smallestKept, pivot);
      return true;
    }
    largestDropped = Math.max(largestDropped, pivot);
    return false;
  }

  /** Whether every step reaches all that it could, by a wide margin. */
  private boolean isPlainlyGeneric() {
    int inputs = units.inputs().order();
    return reachableOrder() == order()
        && ranks().stream().limit(Math.max(0, ranks().size() - 1)).allMatch(rank -> rank == inputs)
        && smallestKept > Math.sqrt(Ranks.CLOSE);
  }
}
