package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.multiprecision.Reflections.End;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/**
 * Francis's regulator equations: the motion {@code x = X w}, {@code u = U w} in which a plant holds
 * an output on a signal while disturbances act, where {@code w[k+1] = S w[k]}.
 *
 * <pre>
 * X S = A X + B U + effect,    C X + D U = wanted
 * </pre>
 *
 * Each waveform is solved alone, by one orthogonal factorisation of order n, or 2n for a sine.
 * Spare inputs go to make |U| least.
 */
final class RegulatorEquations {
  /** X and U. */
  record Motion(MpMatrix state, MpMatrix input) {
    /** {@code onState X + onInput U}. */
    MpMatrix seenThrough(Matrix onState, Matrix onInput) {
      Precision precision = state.precision();
      return precision.of(onState).times(state).plusProduct(precision.of(onInput), input);
    }
  }

  private record Key(double angle, Precision precision) {}

  private final StateSpace pair;
  private final Output output;
  private final Balancing units;
  private final Map<Key, Factorisation> factorisations = new ConcurrentHashMap<>();

  /**
   * For an output over the whole state.
   *
   * @throws DesignException {@code not-trackable} if it has more rows than there are inputs
   */
  RegulatorEquations(StateSpace pair, Output output) {
    int m = pair.inputs();
    int p = output.size();
    if (p > m) {
      throw new DesignException(
          DiagnosticCode.NOT_TRACKABLE,
          Subject.TRACK,
          "'" + output.name() + "' has " + p + " rows, but the plant " + Figures.count(m, "input"),
          "Each tracked value needs an input of its own. Track fewer values.");
    }
    this.pair = pair;
    this.output = output;
    units = Balancing.balancing(pair);
  }

  /** The rows of the output. */
  int outputs() {
    return output.size();
  }

  /**
   * Refuses waveforms that the output cannot follow.
   *
   * @throws DesignException {@code not-trackable}, about the subject
   */
  void requireSolvable(List<Exosystem> parts, Precision precision, Subject subject) {
    for (Exosystem part : parts) {
      if (!factorisation(part, precision).fullRank) {
        throw blocked(part, subject);
      }
    }
  }

  /**
   * Solves for a model that {@link #requireSolvable} has passed.
   *
   * @param effect a map from w to the plant's own states
   * @param wanted a map from w to the output
   */
  Motion solve(SignalModel model, Matrix effect, Matrix wanted, Precision precision) {
    int n = pair.order();
    Matrix right = effect.negate().above(Matrix.zeros(n - effect.rows(), effect.columns()));
    MpMatrix target = precision.of(right.above(wanted));
    MpMatrix solution = precision.zeros(n + pair.inputs(), 0);
    for (int part = 0; part < model.parts().size(); part++) {
      MpMatrix own = target.columnRange(model.offset(part), model.offset(part + 1));
      solution = solution.beside(solve(model.parts().get(part), own));
    }
    return new Motion(solution.rowView(0, n), solution.rowView(n, solution.rows()));
  }

  /** [X; U] for [-effect; wanted]. */
  private MpMatrix solve(Exosystem part, MpMatrix target) {
    Factorisation system = factorisation(part, target.precision());
    if (part.order() == 1) {
      return system.solve(target);
    }
    MpMatrix first = Selection.columns(target, Selection.everyOther(0, target.columns()));
    MpMatrix second = Selection.columns(target, Selection.everyOther(1, target.columns()));
    int n = pair.order();
    if (part.oscillates()) {
      MpMatrix both = system.solve(first.above(second));
      int half = n + pair.inputs();
      return interleaved(both.rowView(0, half), both.rowView(half, 2 * half));
    }
    MpMatrix level = system.solve(first);
    second.put(0, 0, second.rowView(0, n).plus(level.rowView(0, n)));
    return interleaved(level, system.solve(second));
  }

  private static MpMatrix interleaved(MpMatrix even, MpMatrix odd) {
    int count = even.columns();
    return Selection.columns(
        even.beside(odd),
        IntStream.range(0, 2 * count).mapToObj(j -> j / 2 + j % 2 * count).toList());
  }

  private Factorisation factorisation(Exosystem part, Precision precision) {
    Exosystem mode = part.oscillates() ? part : Exosystem.STEP;
    return factorisations.computeIfAbsent(
        new Key(mode.angle(), precision), key -> new Factorisation(mode.transition(precision)));
  }

  private DesignException blocked(Exosystem part, Subject subject) {
    String name = "'" + output.name() + "'";
    if (part.oscillates()) {
      return new DesignException(
          DiagnosticCode.NOT_TRACKABLE,
          subject,
          "no input moves "
              + name
              + " as a "
              + part.waveform().spelling()
              + ": it has a zero at that frequency",
          "Leave this sine out, or track another output.");
    }
    return new DesignException(
        DiagnosticCode.NOT_TRACKABLE,
        subject,
        "no steady input holds " + name + " at a reference: it has a zero at z = 1",
        output.size() == 1
            ? "This output is zero whenever the plant is at rest, as a speed is. Track another."
            : "At rest its rows cannot be set independently. Track fewer, or others.");
  }

  /** The equations of one mode, balanced, with the columns of [X; U] one above the other. */
  private final class Factorisation {
    private final Precision precision;
    private final Scaling rows;
    private final Scaling columns;
    private final Scaling inputs;
    private final List<Integer> inputRows = new ArrayList<>();
    private final boolean fullRank;
    private final Reflections q;
    private final MpMatrix triangle;

    Factorisation(MpMatrix mode) {
      precision = mode.precision();
      int n = pair.order();
      int width = n + pair.inputs();
      int height = n + output.size();
      Matrix outputs = output.c().beside(output.d());
      Scaling unknowns = units.states().followedBy(units.inputs());
      Scaling equations =
          units.states().inverse().followedBy(Scaling.ofRows(unknowns.columns(outputs)));
      boolean twice = mode.rows() == 2;
      columns = twice ? unknowns.followedBy(unknowns) : unknowns;
      rows = twice ? equations.followedBy(equations) : equations;
      inputs = twice ? units.inputs().followedBy(units.inputs()) : units.inputs();
      MpMatrix plant = precision.of(pair.a().beside(pair.b()).above(outputs));
      MpMatrix states =
          precision.of(Matrix.generate(height, width, (i, j) -> i == j && i < n ? -1 : 0));
      MpMatrix system = precision.zeros(mode.rows() * height, mode.rows() * width);
      for (int j = 0; j < mode.rows(); j++) {
        inputRows.addAll(Selection.range(j * width + n, (j + 1) * width));
        for (int i = 0; i < mode.rows(); i++) {
          MpMatrix base = i == j ? plant : precision.zeros(height, width);
          system.put(
              j * height, i * width, base.plusMultiple(mode.block(i, i + 1, j, j + 1), states));
        }
      }
      MpMatrix transposed =
          system.scaled((i, j) -> rows.exponent(i) + columns.exponent(j)).transpose();
      double threshold = Ranks.tolerance(transposed.rows()) * transposed.toMatrix().maxAbs();
      fullRank =
          Reflections.pivoted(transposed, End.TOP, (taken, length) -> length > threshold).rank()
              == system.rows();
      q = Reflections.of(transposed, End.BOTTOM);
      int spare = system.columns() - system.rows();
      triangle =
          q.transposedTimes(transposed).transposedBlock(spare, system.columns(), 0, system.rows());
    }

    /** With system' = Q [0; L], the solutions are Q [anything; L'^-1 target]. */
    MpMatrix solve(MpMatrix target) {
      int unknowns = columns.order();
      int spare = unknowns - rows.order();
      MpMatrix solution = precision.zeros(unknowns, target.columns());
      solution.put(spare, 0, triangle.solveUpper(target.scaled((i, j) -> rows.exponent(i))));
      q.apply(solution);
      MpMatrix free = precision.of(Matrix.generate(unknowns, spare, (i, j) -> i == j ? 1 : 0));
      q.apply(free);
      Matrix shift =
          leastInput(
              Selection.rows(free.toMatrix(), inputRows),
              Selection.rows(solution.toMatrix(), inputRows));
      solution.addProduct(free, precision.of(shift), 0);
      return solution.scaled((i, j) -> columns.exponent(i));
    }

    /** The s that makes {@code input + free s} least in the inputs' own units. */
    private Matrix leastInput(Matrix free, Matrix input) {
      Matrix useful = Subspaces.of(free, Math.sqrt(Ranks.EPSILON)).rowSpace();
      Matrix effect = inputs.rows(free.times(useful));
      return useful.times(Subspaces.of(effect).pseudoInverse()).times(inputs.rows(input)).negate();
    }
  }
}
