package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.system.Balancing;
import org.deadbeat.core.internal.system.StateSpace;

/**
 * Disturbances that the observer estimates and the command cancels: of each rejected waveform, one
 * for each independent reading. Integral action is the case of a step.
 *
 * <p>With so many, the estimate explains every reading of that waveform whatever the real plant is,
 * so a measured output has no lasting error. The observer sees the applied command, so nothing
 * winds up, and the goal's own gain and poles stay as they are.
 *
 * @param entry a map from the model's state to the plant's own states
 * @param names of the model's states
 */
record InternalModel(SignalModel signals, Matrix entry, List<String> names) {
  /**
   * For the independent readings {@code c x}. The disturbances enter through the inputs as far as
   * the readings can tell those apart, and otherwise straight into a state.
   */
  static InternalModel of(Plant plant, Matrix c, List<Exosystem> rejected) {
    int n = plant.ownOrder();
    SignalModel signals = new SignalModel(rejected, c.rows());
    Matrix entry = Matrix.zeros(n, 0);
    if (rejected.isEmpty()) {
      return new InternalModel(signals, entry, List.of());
    }
    Matrix a = plant.a().block(0, n, 0, n);
    Matrix candidates =
        Plants.drive(plant).times(Plants.steadyCommands(plant)).beside(Matrix.identity(n));
    List<String> places = Stream.concat(plant.inputs().stream(), plant.states().stream()).toList();
    Scaling units = Balancing.balancing(new StateSpace(a.transpose(), c.transpose())).states();
    Matrix balanced = units.rows(candidates);
    Entries entries =
        new Entries(
            units.inverse().similar(a),
            Sensors.balanced(a, c),
            Scaling.ofColumns(balanced).columns(balanced).transpose(),
            plant.inputCount());
    List<List<String>> channels = new ArrayList<>();
    for (Exosystem part : rejected) {
      List<Integer> chosen = part.oscillates() ? entries.forSine(part.angle()) : entries.forStep();
      Matrix columns = Selection.rows(candidates.transpose(), chosen).transpose();
      entry = entry.beside(columns.times(new SignalModel(List.of(part), c.rows()).value()));
      channels.add(chosen.stream().map(i -> places.get(i) + " disturbance").toList());
    }
    return new InternalModel(signals, entry, signals.names(channels::get));
  }

  /** A note if a deadbeat estimate has to tell several sines apart. */
  static List<Finding> deadbeatNotes(List<Exosystem> rejected) {
    long sines = rejected.stream().filter(Exosystem::oscillates).count();
    if (sines < 2) {
      return List.of();
    }
    return List.of(
        Finding.of(
            DiagnosticCode.SENSITIVE_ESTIMATE,
            Subject.INTEGRAL,
            "a deadbeat estimate tells "
                + sines
                + " sines apart within a few samples, which is far too"
                + " sensitive to noise and to a wrong model",
            "Use 'observer kalman', which takes its time over them."));
  }

  int order() {
    return signals.order();
  }

  /**
   * Chooses where disturbances enter, in balanced units. One of the mode z can be told from the
   * states as far as it leaves the range of {@code [A - z I; C]}.
   *
   * @param candidates as rows: the inputs' directions, then the states'
   */
  private record Entries(Matrix a, Matrix c, Matrix candidates, int inputs) {
    List<Integer> forStep() {
      int n = a.rows();
      Matrix steady = a.minus(Matrix.identity(n)).above(c);
      Matrix shown = candidates.times(Subspaces.of(steady).withRank(n).leftKernel().rowRange(0, n));
      List<Integer> first =
          Selection.independentRows(shown, List.of(Selection.range(0, inputs)), Ranks.FAINT);
      return Selection.independentRows(
          shown, List.of(first, Selection.range(inputs, inputs + n)), 0);
    }

    /** The same in complex numbers, each written as a pair of real rows. */
    List<Integer> forSine(double angle) {
      int n = a.rows();
      Matrix real = a.minus(Matrix.identity(n).times(StrictMath.cos(angle))).above(c);
      Matrix imaginary =
          Matrix.identity(n).times(StrictMath.sin(angle)).above(Matrix.zeros(c.rows(), n));
      Matrix tells =
          Subspaces.of(real.beside(imaginary).above(imaginary.negate().beside(real)))
              .withRank(2 * n)
              .leftKernel();
      Matrix inPhase = candidates.times(tells.rowRange(0, n));
      Matrix quadrature = candidates.times(tells.rowRange(real.rows(), real.rows() + n));
      List<Integer> chosen = new ArrayList<>();
      while (chosen.size() < c.rows()) {
        int best = longest(inPhase, 0, inputs);
        if (!(inPhase.rowRange(best, best + 1).norm() > Ranks.FAINT)) {
          best = longest(inPhase, inputs, inputs + n);
        }
        chosen.add(best);
        Matrix taken = inPhase.rowRange(best, best + 1).above(quadrature.rowRange(best, best + 1));
        Matrix rest = Subspaces.of(taken).withRank(2).kernel();
        inPhase = inPhase.times(rest);
        quadrature = quadrature.times(rest);
      }
      return chosen.stream().sorted().toList();
    }

    private static int longest(Matrix rows, int first, int end) {
      return Collections.max(
          Selection.range(first, end),
          Comparator.comparingDouble(i -> rows.rowRange(i, i + 1).norm()));
    }
  }
}
