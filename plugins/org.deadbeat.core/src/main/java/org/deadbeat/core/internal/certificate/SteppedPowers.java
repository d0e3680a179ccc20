package org.deadbeat.core.internal.certificate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.certificate.Copies.Run;
import org.deadbeat.core.internal.certificate.IntervalMatrix.Width;
import org.deadbeat.core.internal.linalg.Product;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * Bounds the powers of a loop one step at a time. That suits a loop which rests in few steps, and
 * one whose states are nearly all {@link Copies}: only the q computed rows of each power are
 * formed, in q^2 n, and the others are those of earlier powers.
 *
 * <p>If step j rounds a row by E_j, that row of M^k is off by the sum of {@code E_j M^(k-1-j)}, so
 * by at most the sum of the |E_j| times the largest |M^i| before. Unlike intervals, this keeps the
 * cancellation in the powers.
 */
final class SteppedPowers {
  /** Covers the rounding of the sums of positive numbers in which the bounds are computed. */
  private static final double SLACK = 1 + 1e-9;

  /** Covers any underflow in a step. */
  private static final double FLOOR = 0x1p-400;

  /** What a step costs for each entry besides its product, in multiply-adds. */
  private static final int OVERHEAD = 40;

  /** A power this small needs no improving. */
  private static final double SMALL = 1e-6;

  private static final int WIDEST_SCALING = 120;

  private final Claim claim;
  private final Copies copies;
  private final Precision precision;
  private final int order;
  private final int heads;

  /** The computed rows of M. */
  private final MpMatrix rows;

  /** The size of each state's unit; a line has that of its head. */
  private final double[] units;

  /** What an entry of one at a head adds to the error of a step, in those units. */
  private final double[] errorByHead;

  private final List<Run> shifts;
  private final double shiftError;

  /** The computed rows of the present power, then those of the settled output times it. */
  private MpMatrix power;

  /** For each of those rows, the sum of the errors of the steps so far. */
  private final double[] errors;

  /** For the latest steps, by the remainder of their number: the lengths of the computed rows. */
  private final double[][] lengths;

  private double peak;

  SteppedPowers(Loop loop, Claim claim, Copies copies, Precision precision) {
    this.claim = claim;
    this.copies = copies;
    this.precision = precision;
    order = copies.order();
    heads = copies.computed().size();
    Width width = new Width(precision, precision.equals(Precision.DOUBLE));
    IntervalMatrix enclosed = loop.enclose(copies.computed(), width);
    rows = enclosed.centre();
    units = units(rows.leading(), copies);
    shifts = copies.shifts();
    double error = (shifts.size() + 1) * precision.zeros(0, 0).productError(heads + 1);
    shiftError = shifts.size() * error;
    errorByHead = new double[heads];
    Arrays.setAll(
        errorByHead,
        t -> error * length(rows.leading()[t], units) + length(enclosed.radius()[t], units));
    int[] places = copies.computed().stream().mapToInt(Integer::intValue).toArray();
    power = Copies.move(precision.of(Matrix.identity(heads)), Copies.runs(places), order);
    errors = new double[heads + claim.settled().map(Output::size).orElse(0)];
    if (claim.settled().isPresent()) {
      IntervalMatrix output = loop.enclose(claim.settled().get(), width);
      power = power.above(output.centre());
      for (int i = heads; i < errors.length; i++) {
        errors[i] = length(output.radius()[i - heads], units);
      }
    }
    lengths = new double[IntStream.range(0, order).map(copies::depth).max().orElse(0) + 1][];
  }

  /** The multiply-adds of one step. */
  static double stepCost(Copies copies) {
    int heads = copies.computed().size();
    return (double) heads * (heads + OVERHEAD) * copies.order();
  }

  /** Whether the powers grew so large that no code in doubles could hold the loop. */
  boolean ranAway() {
    return !(peak < 1 / Ranks.EPSILON);
  }

  /** Empty if no power up to the last is shown to contract. For a claim of radius one. */
  Optional<Proof> prove(long lastStep, Progress progress) {
    int steps = claim.steps().orElse(-1);
    Rest rest = new Rest();
    long bestStep = 0;
    double best = 1;
    long end = lastStep;
    for (int k = 0; k <= end && !ranAway(); k++) {
      if (k > 0) {
        step();
      }
      progress.report(
          "proving stability in " + precision.bits() + " bits",
          k / (k + Math.max(steps, order / 2.0) + 1.0));
      double norm = normBound(k);
      if (k <= steps) {
        rest.add(k, steps);
      }
      peak = Math.max(peak, norm);
      if (norm < best) {
        // A norm just below one bounds the poles poorly; a higher power does better.
        end = bestStep == 0 ? Math.min(end, heads < order ? 2L * k : k) : end;
        best = norm;
        bestStep = k;
      }
      end = Math.max(steps, best <= SMALL ? k : end);
    }
    if (bestStep == 0 || ranAway()) {
      return Optional.empty();
    }
    OptionalDouble residual =
        steps < 0 ? OptionalDouble.empty() : OptionalDouble.of(SLACK * Math.sqrt(rest.own));
    return Optional.of(
        Proof.of(
            bestStep,
            best,
            1,
            precision.bits(),
            residual,
            Math.min(residual.orElse(0), SLACK * Math.sqrt(rest.balanced))));
  }

  private void step() {
    MpMatrix atHeads = heads == order ? power : Copies.move(power, copies.heads(), heads);
    double[][] factors = atHeads.leading();
    for (int i = 0; i < errors.length; i++) {
      double error =
          shifts.isEmpty() ? FLOOR : FLOOR + shiftError * length(power.leading()[i], units);
      for (int t = 0; t < heads; t++) {
        error += Math.abs(factors[i][t]) * errorByHead[t];
      }
      errors[i] = Math.nextUp(errors[i] + SLACK * error);
    }
    MpMatrix next = Copies.move(power, shifts, order);
    next.addProduct(atHeads, rows, 0);
    power = next;
  }

  /** A bound on the Frobenius norm of the power, in the units. */
  private double normBound(int step) {
    double[] now = new double[heads];
    Arrays.setAll(
        now,
        t ->
            (length(power.leading()[t], units) + errors[t] * peak)
                / units[copies.computed().get(t)]);
    lengths[step % lengths.length] = now;
    double squares = 0;
    for (int i = 0; i < order; i++) {
      int earlier = step - copies.depth(i);
      double length = earlier < 0 ? 1 : lengths[earlier % lengths.length][copies.head(i)];
      squares += length * length;
    }
    return SLACK * Math.sqrt(squares);
  }

  /**
   * The squared norm of {@code settled M^steps start}, gathered from the powers that its rows lie
   * in.
   */
  private final class Rest {
    private final int[] places = IntStream.range(0, order).map(this::place).toArray();
    private final List<Run> runs = Copies.runs(places);
    private final int columns = claim.start().map(Matrix::columns).orElse(order);
    private final double[] ones = DoubleStream.generate(() -> 1).limit(columns).toArray();
    private final double[] columnUnits = columnUnits();
    private final double leastUnit = Arrays.stream(units).min().orElse(1);
    private double own;
    private double balanced;

    void add(int step, int steps) {
      List<Integer> due =
          claim.settled().isPresent()
              ? IntStream.range(heads, step == steps ? errors.length : heads).boxed().toList()
              : IntStream.range(0, order)
                  .filter(i -> steps - copies.depth(i) == step)
                  .mapToObj(copies::head)
                  .toList();
      if (step == 0 && claim.settled().isEmpty()) {
        // These rows still hold a single one.
        long untouched = IntStream.range(0, order).filter(i -> copies.depth(i) > steps).count();
        own += (double) untouched;
        balanced += (double) untouched;
      }
      if (due.isEmpty()) {
        return;
      }
      double[][] moved = Copies.move(power, runs, columns).leading();
      double rounding = runs.size() * precision.zeros(0, 0).productError(1);
      for (int t : due) {
        double error =
            runs.size() * (errors[t] * peak + rounding * length(power.leading()[t], units));
        double length = length(moved[t], ones) + error / leastUnit;
        own += length * length;
        length =
            t < heads
                ? (length(moved[t], columnUnits) + error) / units[copies.computed().get(t)]
                : length;
        balanced += length * length;
      }
    }

    /** The column of the start in which a state has its one. */
    private int place(int state) {
      return claim
          .start()
          .map(
              start ->
                  IntStream.range(0, start.columns())
                      .filter(j -> start.get(state, j) != 0)
                      .findFirst()
                      .orElse(-1))
          .orElse(state);
    }

    private double[] columnUnits() {
      double[] least = new double[columns];
      Arrays.fill(least, Double.POSITIVE_INFINITY);
      for (int i = 0; i < order; i++) {
        least[places[i]] = Math.min(least[places[i]], units[i]);
      }
      return least;
    }
  }

  /** An upper bound on the length of a row whose entries are weighted. */
  private static double length(double[] row, double[] weights) {
    double squares = 0;
    for (int j = 0; j < row.length; j++) {
      double entry = row[j] * weights[j];
      squares += entry * entry;
    }
    return SLACK * Math.sqrt(squares) + FLOOR;
  }

  /** Osborne's balancing, with each line taken as one state. */
  private static double[] units(double[][] rows, Copies copies) {
    double[][] between = Product.zeros(rows.length, rows.length);
    for (int t = 0; t < rows.length; t++) {
      for (int j = 0; j < copies.order(); j++) {
        between[t][copies.head(j)] += Math.abs(rows[t][j]);
      }
    }
    Scaling scaling = Scaling.balancing(Matrix.of(between)).narrowed(WIDEST_SCALING);
    return IntStream.range(0, copies.order())
        .mapToDouble(i -> Math.scalb(1.0, scaling.exponent(copies.head(i)) - scaling.exponent(0)))
        .toArray();
  }
}
