package org.deadbeat.core.internal.realisation;

import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;

/**
 * The forms in which only the changes dv = v[k] - v[k-1] of the inputs meet the large gains. At
 * rest those are zero, and so are their rounding errors. With X the rest of the state, and s = c -
 * X v[k-1] its distance from there:
 *
 * <pre>
 * s[k+1]  = F s - F X dv
 * outputs = C s + (D + C X) v[k-1] + D dv
 * </pre>
 *
 * An input that the command uses at once takes the place of its v[k-1], and has -C X for its D.
 */
final class ChangeForms {
  /** F counts as nilpotent if the traces of its powers are this small, as they are in any units. */
  private static final double NILPOTENT = 1e-11;

  private final StateSpaceLaw flat;
  private final Precision precision;
  private final MpMatrix rest;
  private final ControlLaw law;
  private final Signal change;

  /** The outputs, but for C s. */
  private final Signal settled;

  private ChangeForms(StateSpaceLaw flat) {
    this.flat = flat;
    precision = flat.f().precision();
    rest = flat.rest();
    law = flat.blank();
    Matrix direct = flat.d().rowView(0, flat.commands()).toMatrix();
    MpMatrix atOnce = mask(j -> direct.columnRange(j, j + 1).maxAbs() > 0);
    MpMatrix later = mask(j -> true).minus(atOnce);
    Signal inputs = law.inputsThrough(mask(j -> true));
    Signal previous = law.state(inputNames(name -> ControlLaw.past(name, 1)));
    law.next(previous, inputs);
    change = law.let(inputNames(name -> name + " change"), inputs.minus(previous));
    Signal level = inputs.through(atOnce).plus(previous.through(later));
    MpMatrix immediate = flat.d().times(later).minus(flat.c().times(rest).times(atOnce));
    settled = change.through(immediate).plus(RestingOutputs.of(flat, rest, law, level));
  }

  /** Keeps s, in the coordinates that the law has. */
  static ControlLaw delta(StateSpaceLaw flat) {
    ChangeForms forms = new ChangeForms(flat);
    Signal distance = forms.law.state(flat.states().stream().map(s -> s + " transient").toList());
    forms.law.next(distance, distance.minus(forms.change.through(forms.rest)).through(flat.f()));
    return forms.finish(distance.through(flat.c()));
  }

  /** Keeps the past dv, of which s is a finite sum if the observer is deadbeat. */
  static Optional<ControlLaw> differences(StateSpaceLaw flat) {
    if (!isNilpotent(flat.f())) {
      return Optional.empty();
    }
    ChangeForms forms = new ChangeForms(flat);
    Signal sum = forms.law.zero(flat.c().rows());
    Signal newer = forms.change;
    MpMatrix response = forms.rest.negated();
    for (int k = 1; k < flat.order(); k++) {
      int age = k;
      Signal older = forms.law.state(forms.inputNames(s -> ControlLaw.past(s + " change", age)));
      forms.law.next(older, newer);
      response = flat.f().times(response);
      sum = sum.plus(older.through(flat.c().times(response)));
      newer = older;
    }
    return Optional.of(forms.finish(sum));
  }

  private static boolean isNilpotent(MpMatrix f) {
    int n = f.rows();
    MpMatrix power = f;
    for (int k = 1; k <= n; k++) {
      MpMatrix trace = f.precision().zeros(1, 1);
      for (int i = 0; i < n; i++) {
        trace = trace.plus(power.block(i, i + 1, i, i + 1));
      }
      if (!(trace.toMatrix().maxAbs() <= NILPOTENT)) {
        return false;
      }
      power = power.times(f);
    }
    return true;
  }

  private ControlLaw finish(Signal transients) {
    flat.finish(law, transients.plus(settled));
    return law;
  }

  private List<String> inputNames(UnaryOperator<String> change) {
    return law.inputNames().stream().map(change).toList();
  }

  /** The diagonal matrix that keeps these inputs. */
  private MpMatrix mask(IntPredicate kept) {
    double[] diagonal =
        IntStream.range(0, flat.g().columns()).mapToDouble(j -> kept.test(j) ? 1 : 0).toArray();
    return precision.of(Matrix.diagonal(diagonal));
  }
}
