package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.Detail;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.deadbeat.MinimumTime;
import org.deadbeat.core.internal.deadbeat.StateDeadbeat;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.Modes;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * The deadbeat observer of {@code z[k+1] = F z + f} from prompt readings {@code y1 = H1 z} and late
 * ones {@code y2 = H2 z} (Kučera 1980, equations 5 and 6, with the late readings added).
 *
 * <p>The prompt readings fix some states; the others, w = T z, are estimated:
 *
 * <pre>
 * z^     = J1 y1 + J2 (e + L1 y1),   where [J1 J2] is the inverse of [H1; T]
 * e[k+1] = (T - L1 H1) (F z^ + f) + L2 (y2 - H2 z^)
 * </pre>
 *
 * The error then obeys {@code T F J2 - [L1 L2] [H1 F J2; H2 J2]}, so L is the transposed
 * minimum-time gain of that pair. With no prompt readings this is the full observer.
 */
final class Estimator {
  private final Matrix f;
  private final Matrix prompt;
  private final Matrix late;
  private final List<String> states;
  private final List<Integer> estimated;
  private final Balancing units;
  private final Matrix gain;
  private final int steps;
  private final List<Detail> margins = new ArrayList<>();
  private final List<Finding> findings = new ArrayList<>();

  /** The rows of H1 and H2 are independent; the names are those of the output and of z. */
  Estimator(Matrix f, Matrix prompt, Matrix late, String output, List<String> states) {
    this.f = f;
    this.prompt = prompt;
    this.late = late;
    this.states = states;
    Staircase dual = constructible(f, prompt.above(late), output, states);
    units = dual.units();
    Matrix columns = units.states().inverse().rows(prompt.transpose());
    columns = Scaling.ofColumns(columns).columns(columns);
    List<Integer> all = Selection.range(0, f.rows());
    estimated = Selection.others(Selection.independentRows(columns, List.of(all), 0), f.rows());
    if (estimated.isEmpty()) {
      gain = Matrix.zeros(0, prompt.rows() + late.rows());
      steps = 0;
      return;
    }
    Staircase errors = prompt.rows() == 0 ? dual : Staircase.inUnits(this::errorPair, errorUnits());
    if (!errors.isControllable()) {
      throw new DesignException(
          DiagnosticCode.ILL_CONDITIONED,
          Subject.MEASURE,
          "'" + output + "' shows some mode too faintly for a reduced observer",
          "Try 'observer full', a longer sample time, or another sensor.");
    }
    MinimumTime solution = MinimumTime.of(errors, MinimumTime.Objective.GAIN);
    gain = solution.gain().transpose();
    steps = errors.steps();
    margins.addAll(StateDeadbeat.accuracy(solution, "observerGain", "the observer's gain"));
    findings.addAll(StateDeadbeat.closeRanks(errors, Subject.MEASURE));
  }

  /**
   * The staircase of (F', H').
   *
   * @throws DesignException {@code not-constructible} if H misses a mode that is not at zero
   */
  static Staircase constructible(Matrix f, Matrix h, String output, List<String> states) {
    Staircase dual = Staircase.of(new StateSpace(f.transpose(), h.transpose()));
    if (dual.isControllable()) {
      return dual;
    }
    Complex mode = Modes.stuck(dual).get(0);
    throw new DesignException(
        DiagnosticCode.NOT_CONSTRUCTIBLE,
        Subject.MEASURE,
        "'" + output + "' does not show " + Modes.describeStuck(dual, mode, states),
        mode.abs() < 1 - Ranks.CLOSE
            ? "Measure one of those states too. The mode decays by itself, so it may also be left"
                + " out of the model."
            : "Measure one of those states too: the mode does not decay by itself.");
  }

  /** The length of e. */
  int order() {
    return estimated.size();
  }

  /** Until the estimate is exact. */
  int steps() {
    return steps;
  }

  /** [L1 L2]. */
  Matrix gain() {
    return gain;
  }

  List<Detail> margins() {
    return margins;
  }

  List<Finding> findings() {
    return findings;
  }

  /** Writes the observer into a law, given f, y1 and y2, and returns z^. */
  Signal observe(ControlLaw law, Signal forcing, Signal promptReadings, Signal lateReadings) {
    Precision precision = law.precision();
    int count = prompt.rows();
    Signal e = law.state(estimated.stream().map(i -> states.get(i) + " observer").toList());
    MpMatrix identity = precision.of(Matrix.identity(f.rows()));
    MpMatrix inverse = solve(identity.rowView(0, count), identity.rowView(count, f.rows()));
    Signal w = e.plus(promptReadings.through(gain.columnRange(0, count)));
    Signal estimate =
        law.let(
            states.stream().map(name -> name + " estimate").toList(),
            promptReadings.above(w).through(inverse));
    Signal predicted = estimate.through(f).plus(forcing);
    Signal innovation = lateReadings.minus(estimate.through(late));
    law.next(
        e,
        predicted
            .rows(estimated)
            .plus(predicted.through(prompt).negated().above(innovation).through(gain)));
    law.estimates(states, estimate);
    return estimate;
  }

  /** The z with H1 z = y1 and T z = w. Only the block of H1 on the fixed states is inverted. */
  private MpMatrix solve(MpMatrix promptReadings, MpMatrix w) {
    Precision precision = w.precision();
    List<Integer> fixed = Selection.others(estimated, f.rows());
    MpMatrix z = precision.of(Selection.of(estimated, f.rows()).transpose()).times(w);
    Matrix block = Selection.rows(prompt.transpose(), fixed).transpose();
    Scaling rows = Scaling.ofRows(units.states().select(fixed).inverse().columns(block));
    MpMatrix square = precision.of(rows.rows(block));
    MpMatrix rest = promptReadings.plusProduct(precision.of(prompt.negate()), z);
    rest.scale((i, j) -> rows.exponent(i));
    Reflections q = Reflections.of(square, End.TOP);
    MpMatrix values = q.transposedTimes(square).solveUpper(q.transposedTimes(rest));
    return z.plusProduct(precision.of(Selection.of(fixed, f.rows()).transpose()), values);
  }

  /** [H1 F J2; H2 J2; T F J2], transposed. */
  private MpMatrix errorPair(Precision precision) {
    MpMatrix free =
        solve(precision.zeros(prompt.rows(), order()), precision.of(Matrix.identity(order())));
    MpMatrix moved = precision.of(f).times(free);
    return precision
        .of(prompt)
        .times(moved)
        .above(precision.of(late).times(free))
        .above(precision.of(Selection.of(estimated, f.rows())).times(moved))
        .transpose();
  }

  /** The units of the whole problem; a prompt reading has passed through F once more. */
  private Balancing errorUnits() {
    int[] outputs =
        IntStream.range(0, units.inputs().order())
            .map(i -> units.inputs().exponent(i) - (i < prompt.rows() ? units.level() : 0))
            .toArray();
    return new Balancing(units.states().select(estimated), new Scaling(outputs), units.level());
  }
}
