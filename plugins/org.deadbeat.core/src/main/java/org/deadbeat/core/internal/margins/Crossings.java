package org.deadbeat.core.internal.margins;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.Margins.Margin;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.linalg.Cancellation;
import org.deadbeat.core.internal.linalg.Lu;
import org.deadbeat.core.internal.linalg.Spectrum;

/**
 * The frequencies at which a response G is real, has a given real part, or peaks.
 *
 * <p>On the unit circle the adjoint of G(z) is G(1/z)', so each condition is a pencil of twice the
 * order, whose eigenvalues on the circle are the frequencies. They only cut the axis into pieces
 * with one crossing each, and G itself decides, so no tolerance says what is on the circle.
 */
final class Crossings {
  /** Two equations in Gu, G*v, u and v, where G* is the adjoint. */
  private enum Condition {
    REAL(Matrix.ofRowMajor(2, 4, 1, -1, 0, 0, 0, 0, 1, -1)),
    IMAGINARY(Matrix.ofRowMajor(2, 4, 1, 1, 0, 0, 0, 0, 1, -1)),
    UNIT_GAIN(Matrix.ofRowMajor(2, 4, 1, 0, 0, -1, 0, 1, -1, 0));

    @SuppressWarnings("ImmutableEnumChecker") // A Matrix is immutable.
    private final Matrix equations;

    Condition(Matrix equations) {
      this.equations = equations;
    }
  }

  /** Points off the circle about which the pencil is inverted; the first that serves is taken. */
  private static final List<Double> SHIFTS = List.of(-0.8317, 0.6143, -1.7389);

  /** An eigenvalue further from the circle than this is no crossing that rounding moved. */
  private static final double NEAR = 0.1;

  private static final double LOWEST_FREQUENCY = 1e-18;
  private static final double PEAK_ACCURACY = 1e-7;
  private static final double ROOT_ACCURACY = 1e-13;
  private static final int MOST_LEVELS = 20;
  private static final int MOST_SECANTS = 80;
  private static final int GOLDEN_SECTIONS = 24;
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final BalancedModel model;

  Crossings(BalancedModel model) {
    this.model = model;
  }

  /** Where a scalar G is real, which it always is at both ends. */
  List<Double> real() {
    List<Double> found = new ArrayList<>(List.of(0.0, Math.PI));
    List<Double> probes = middles(cuts(Condition.REAL, 0, model.size()));
    found.addAll(roots(probes, frequency -> model.at(frequency).imag()));
    return found;
  }

  /** Where a scalar G has this real part. */
  List<Double> realPart(double value) {
    double scale = Math.max(model.size(), Math.abs(value));
    List<Double> probes = middles(cuts(Condition.IMAGINARY, -value, scale));
    probes.add(0, 0.0);
    probes.add(Math.PI);
    return roots(probes, frequency -> model.at(frequency).real() - value);
  }

  /**
   * The peak gain of G plus a multiple of the identity, by Boyd and Balakrishnan's level sets:
   * climb a hill, then ask the pencil whether anything lies above it.
   */
  Margin peak(double offset) {
    Margin best = new Margin(model.gain(0, offset), 0);
    best = higher(best, Math.PI, offset);
    List<Double> cuts = new ArrayList<>(landmarks());
    for (int level = 0; level < MOST_LEVELS; level++) {
      double floor = best.value() * (1 + PEAK_ACCURACY);
      int piece = -1;
      for (int i = 0; i + 1 < cuts.size(); i++) {
        Margin before = best;
        best = higher(best, (cuts.get(i) + cuts.get(i + 1)) / 2, offset);
        piece = best.value() > before.value() ? i : piece;
      }
      if (level > 0 && !(best.value() > floor)) {
        break;
      }
      if (piece >= 0) {
        int room = level == 0 ? 1 : 0;
        double low = cuts.get(Math.max(0, piece - room));
        best = climb(best, low, cuts.get(Math.min(cuts.size() - 1, piece + 1 + room)), offset);
      }
      cuts = cuts(Condition.UNIT_GAIN, offset, best.value() * (1 + PEAK_ACCURACY));
    }
    return best;
  }

  private Margin higher(Margin best, double frequency, double offset) {
    double gain = model.gain(frequency, offset);
    return gain > best.value() ? new Margin(gain, frequency) : best;
  }

  /** Golden section search. */
  private Margin climb(Margin best, double from, double to, double offset) {
    double near = from;
    double far = to;
    double inner = near + GOLDEN * (far - near);
    double height = model.gain(inner, offset);
    for (int k = 0; k < GOLDEN_SECTIONS; k++) {
      double next = far + GOLDEN * (near - far);
      double gain = model.gain(next, offset);
      if (gain > height) {
        far = inner;
        inner = next;
        height = gain;
      } else {
        near = far;
        far = next;
      }
    }
    return height > best.value() ? new Margin(height, inner) : best;
  }

  /** Both ends, and a frequency in every other octave down to below the slowest pole, ascending. */
  private Set<Double> landmarks() {
    Set<Double> cuts = new TreeSet<>(List.of(0.0, Math.PI / 2));
    double lowest = Math.max(LOWEST_FREQUENCY, model.slowest() / 16);
    for (double frequency = Math.PI; frequency > lowest; frequency /= 4) {
      cuts.add(frequency);
    }
    return cuts;
  }

  /** Ascending frequencies, among them all at which (G + offset) / scale meets the condition. */
  private List<Double> cuts(Condition condition, double offset, double scale) {
    Set<Double> cuts = landmarks();
    for (Complex z : model.order() == 0 ? List.<Complex>of() : zeros(condition, offset, scale)) {
      if (z.imag() > 0 && Math.abs(z.abs() - 1) < NEAR) {
        cuts.add(StrictMath.atan2(z.imag(), z.real()));
      }
    }
    return new ArrayList<>(cuts);
  }

  /** The eigenvalues of F - zE for zx = Ax + Bu, p = z (A'p + C'v) and the two equations. */
  private List<Complex> zeros(Condition condition, double offset, double scale) {
    int n = model.order();
    int m = model.b().columns();
    Matrix a = model.increment().plus(Matrix.identity(n));
    Matrix b = model.b().times(1 / Math.sqrt(scale));
    Matrix c = model.c().times(1 / Math.sqrt(scale));
    Matrix unknowns = Matrix.identity(2 * n + 2 * m);
    Matrix x = unknowns.rowRange(0, n);
    Matrix p = unknowns.rowRange(n, 2 * n);
    Matrix u = unknowns.rowRange(2 * n, 2 * n + m);
    Matrix v = unknowns.rowRange(2 * n + m, 2 * n + 2 * m);
    List<Matrix> signals =
        List.of(
            c.times(x).plus(u.times(offset / scale)),
            b.transpose().times(p).plus(v.times(offset / scale)),
            u,
            v);
    Matrix f = a.times(x).plus(b.times(u)).above(p);
    for (int i = 0; i < 2; i++) {
      Matrix equation = Matrix.zeros(m, unknowns.columns());
      for (int j = 0; j < signals.size(); j++) {
        equation = equation.plus(signals.get(j).times(condition.equations.get(i, j)));
      }
      f = f.above(equation);
    }
    Matrix e = x.above(a.transpose().times(p).plus(c.transpose().times(v)));
    Matrix square = e.above(Matrix.zeros(2 * m, e.columns()));
    for (double shift : SHIFTS) {
      Optional<Matrix> inverse =
          Lu.solve(f.minus(square.times(shift)), unknowns.columnRange(0, 2 * n));
      if (inverse.isPresent()) {
        List<Complex> zeros = new ArrayList<>();
        for (Complex value : Spectrum.of(e.times(inverse.get()))) {
          zeros.add(value.conj().divide(value.norm()).add(shift));
        }
        return zeros;
      }
    }
    // The condition holds at every frequency, as for an all-pass at its own level.
    return List.of();
  }

  private static List<Double> middles(List<Double> cuts) {
    List<Double> middles = new ArrayList<>();
    for (int i = 0; i + 1 < cuts.size(); i++) {
      middles.add((cuts.get(i) + cuts.get(i + 1)) / 2);
    }
    return middles;
  }

  /** A root wherever the function changes its sign between two probes. */
  private static List<Double> roots(List<Double> probes, DoubleUnaryOperator function) {
    List<Double> roots = new ArrayList<>();
    double before = 0;
    for (int i = 0; i < probes.size(); i++) {
      Cancellation.check();
      double value = function.applyAsDouble(probes.get(i));
      if (value == 0) {
        roots.add(probes.get(i));
      } else if (Math.signum(before) == -Math.signum(value)) {
        roots.add(root(function, probes.get(i - 1), before, probes.get(i), value));
      }
      before = value;
    }
    return roots;
  }

  /** The Illinois variant of false position. */
  private static double root(
      DoubleUnaryOperator function, double from, double atFrom, double to, double atTo) {
    double kept = from;
    double atKept = atFrom;
    double last = to;
    double atLast = atTo;
    for (int k = 0;
        k < MOST_SECANTS && atLast != 0 && Math.abs(last - kept) > ROOT_ACCURACY * last;
        k++) {
      double next = last + (kept - last) * (atLast / (atLast - atKept));
      double atNext = function.applyAsDouble(next);
      if (atNext > 0 == atLast > 0) {
        atKept /= 2;
      } else {
        kept = last;
        atKept = atLast;
      }
      last = next;
      atLast = atNext;
    }
    return last;
  }
}
