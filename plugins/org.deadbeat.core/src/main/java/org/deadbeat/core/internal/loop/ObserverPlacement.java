package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DesignException;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Finding.Subject;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.ObserverGoal;
import org.deadbeat.core.Progress;
import org.deadbeat.core.internal.linalg.Ranks;
import org.deadbeat.core.internal.linalg.Scaling;
import org.deadbeat.core.internal.linalg.Spectrum;
import org.deadbeat.core.internal.linalg.Subspaces;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.poles.FixedModes;
import org.deadbeat.core.internal.poles.Placement;
import org.deadbeat.core.internal.poles.PoleError;
import org.deadbeat.core.internal.poles.PoleList;
import org.deadbeat.core.internal.poles.Structures;
import org.deadbeat.core.internal.system.Staircase;
import org.deadbeat.core.internal.system.StateSpace;
import org.deadbeat.core.text.Figures;

/**
 * {@code observer poles}: pole placement on the dual pair. The number of poles tells whether the
 * observer is full or reduced. Modes that the readings miss are in the list, or are left out of it.
 */
final class ObserverPlacement {
  private final ObservedSystem system;
  private final PoleList list;
  private final List<Complex> poles;
  private final Progress progress;

  /** A gain L of the dual pair, and the poles that it gives. */
  private record Placed(Matrix gain, List<Complex> poles, List<Finding> findings) {}

  private ObserverPlacement(ObservedSystem system, ObserverGoal.Poles goal, Progress progress) {
    this.system = system;
    this.progress = progress;
    list =
        new PoleList(
            goal.poles(), goal.continuous(), system.plant().sampleTime(), Subject.OBSERVER);
    poles = list.discrete();
  }

  static ObserverDesign design(ObservedSystem system, ObserverGoal.Poles goal, Progress progress) {
    return new ObserverPlacement(system, goal, progress).design(goal.isDeadbeat());
  }

  private ObserverDesign design(boolean deadbeat) {
    ReducedObserver reduced = new ReducedObserver(system, /* predictor= */ false);
    int count = poles.size();
    int hidden = system.order() - system.dual().reachableOrder();
    boolean fitsFull = count == system.order() || count == system.order() - hidden;
    boolean fitsReduced = count == reduced.order() || count == reduced.order() - hidden;
    if (!fitsFull && !fitsReduced) {
      throw miscounted(reduced.order(), hidden);
    }
    if (deadbeat || count == 0) {
      // With every pole at zero the estimate fits the readings, so the full observer is reduced.
      if (count == system.order()) {
        system.requireConstructible();
      }
      return DeadbeatGain.design(reduced);
    }
    if (fitsReduced) {
      Staircase errors = reduced.errors();
      Optional<List<Complex>> movable = movable(errors);
      if (movable.isPresent() || !fitsFull) {
        Placed placed = place(errors, movable.orElseThrow(this::unlisted));
        return described(reduced.with(precision -> precision.of(placed.gain)), placed.gain, placed);
      }
    }
    Placed placed = place(system.dual(), movable(system.dual()).orElseThrow(this::unlisted));
    CurrentObserver full = current(placed.gain);
    return described(full, full.gain(), placed);
  }

  private ObserverDesign described(StateObserver equations, Matrix gain, Placed placed) {
    return new ObserverDesign(
        equations,
        OptionalInt.empty(),
        system.sensors(),
        List.of(ObserverDesign.gain(gain), ObserverDesign.poles(placed.poles)),
        List.of(),
        Stream.concat(list.doubts().stream(), placed.findings.stream()).toList());
  }

  /**
   * The list without the modes that the readings miss; empty if it should hold them and does not.
   */
  private Optional<List<Complex>> movable(Staircase dual) {
    if (poles.size() == dual.reachableOrder()) {
      return Optional.of(poles);
    }
    return poles.size() == dual.order()
        ? FixedModes.without(dual, Structures.gather(poles))
        : Optional.empty();
  }

  private Placed place(Staircase dual, List<Complex> movable) {
    Matrix joined = dual.pair(Precision.DOUBLE_DOUBLE).toMatrix();
    int readings = joined.columns() - joined.rows();
    StateSpace pair =
        new StateSpace(
            joined.columnRange(readings, joined.columns()), joined.columnRange(0, readings));
    Matrix gain =
        Placement.gain(pair, dual, movable, progress)
            .orElseThrow(
                () ->
                    new DesignException(
                        DiagnosticCode.ILL_CONDITIONED,
                        Subject.OBSERVER,
                        "'"
                            + system.measured().name()
                            + "' shows some modes too faintly for these poles to survive rounding",
                        "Choose poles nearer to the plant's own, or use 'observer kalman'."));
    List<Complex> wanted = new ArrayList<>(movable);
    wanted.addAll(FixedModes.of(dual));
    wanted.sort(Spectrum.LARGEST_FIRST);
    PoleError error = PoleError.of(Spectrum.of(pair.loop(gain)), wanted, Subject.OBSERVER);
    return new Placed(gain.transpose(), wanted, error.findings());
  }

  /**
   * The current estimator whose prediction has this gain: {@code F M = L1}. Where F is singular, or
   * nearly, the part of L1 that no modest M gives stays in the prediction.
   */
  private CurrentObserver current(Matrix gain) {
    int direct = system.sensors().direct().size();
    Scaling units = system.dual().units().states();
    Matrix f = system.f(Precision.DOUBLE_DOUBLE).toMatrix();
    Matrix balanced = units.inverse().similar(f);
    Matrix wanted = units.rows(gain.columnRange(0, direct));
    Subspaces parts = Subspaces.of(balanced, Ranks.FAINT * balanced.maxAbs());
    boolean regular = parts.rank() == system.order();
    Precision wide = Regulator.precisionFor(system.order());
    Matrix correction =
        units
            .inverse()
            .rows(
                regular
                    ? Reflections.solve(wide.of(balanced), wide.of(wanted)).toMatrix()
                    : parts.pseudoInverse().times(wanted));
    Matrix left =
        regular
            ? Matrix.zeros(system.order(), direct)
            : gain.columnRange(0, direct).minus(f.times(correction));
    return new CurrentObserver(
        system,
        system.sensors(),
        correction,
        left.beside(gain.columnRange(direct, gain.columns())));
  }

  private DesignException miscounted(int reduced, int hidden) {
    int disturbances = system.model().order();
    int count = poles.size();
    return new DesignException(
        DiagnosticCode.NOT_ASSIGNABLE,
        Subject.OBSERVER,
        Figures.count(count, "pole")
            + (count == 1 ? " is" : " are")
            + " listed, but the observer estimates "
            + Figures.count(system.order(), "state")
            + (disturbances > 0
                ? ", " + disturbances + " of them for the rejected disturbances"
                : ""),
        "Give "
            + Figures.count(system.order(), "pole")
            + (reduced > 0 && reduced < system.order()
                ? ", or " + reduced + " for a reduced observer."
                : ".")
            + (hidden > 0
                ? " The "
                    + Figures.count(hidden, "mode")
                    + " that the readings miss may be left out."
                : "")
            + (system.plant().delay() > 0
                ? " Past commands are known, so a delay needs no poles."
                : ""));
  }

  private DesignException unlisted() {
    List<String> modes = FixedModes.of(system.dual()).stream().map(Structures::spell).toList();
    return new DesignException(
        DiagnosticCode.NOT_ASSIGNABLE,
        Subject.OBSERVER,
        "no observer moves a mode that '"
            + system.measured().name()
            + "' does not show, and the list has no place for it",
        "Include "
            + String.join(", ", modes)
            + " in the list, or list "
            + Figures.count(modes.size(), "pole")
            + " fewer.");
  }
}
