package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpLu;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/**
 * Coordinates that agree between laws, whatever their own are. A state is known by the commands
 * that it alone would cause, {@code O c}. It is given the coordinates of that state of a reference
 * law whose commands are nearest, in the sense of least squares.
 */
public final class AlignedCoordinates {
  private final StateSpaceLaw reference;

  /** The pseudo-inverse of the reference's O; empty if the commands do not show every state. */
  private final Optional<MpMatrix> fit;

  public AlignedCoordinates(StateSpaceLaw reference) {
    this.reference = reference;
    MpMatrix seen = observability(reference);
    fit = MpLu.solve(seen.transpose().times(seen), seen.transpose());
  }

  /** Empty if the law has other states, or ones that cannot be told apart in this way. */
  public Optional<StateSpaceLaw> of(StateSpaceLaw law) {
    int kept = reference.source().remembered();
    int order = reference.order();
    if (fit.isEmpty() || law.order() != order || law.source().remembered() != kept) {
      return Optional.empty();
    }
    MpMatrix identity = law.f().precision().of(Matrix.identity(order));
    MpMatrix change =
        identity.rowView(0, kept).above(fit.get().rowView(kept, order).times(observability(law)));
    List<String> names = new ArrayList<>(law.states().subList(0, kept));
    while (names.size() < order) {
      names.add("state " + (names.size() - kept + 1));
    }
    return MpLu.solve(change, identity)
        .map(
            back ->
                new StateSpaceLaw(
                    law.source(),
                    names,
                    change.times(law.f()).times(back),
                    change.times(law.g()),
                    law.c().times(back),
                    law.d()));
  }

  /** The past commands, and then the commands to come. */
  private static MpMatrix observability(StateSpaceLaw law) {
    MpMatrix rows = law.f().precision().of(Matrix.identity(law.order()));
    rows = rows.rowView(0, law.source().remembered());
    MpMatrix power = law.c().rowView(0, law.commands());
    for (int k = 0; k < 2 * law.order(); k++) {
      rows = rows.above(power);
      power = power.times(law.f());
    }
    return rows;
  }
}
