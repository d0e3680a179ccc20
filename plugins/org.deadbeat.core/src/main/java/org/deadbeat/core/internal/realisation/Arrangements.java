package org.deadbeat.core.internal.realisation;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Realisation;
import org.jspecify.annotations.Nullable;

/** One law in each of its forms. */
public final class Arrangements {
  /** The most states for the forms whose cost grows faster than a product of matrices. */
  private static final int MOST_STATES = 40;

  private final StateSpaceLaw flat;
  private final FloatFormat format;
  private final Supplier<List<double[]>> inputSizes;
  private boolean balancingTried;
  private @Nullable StateSpaceLaw balanced;

  /**
   * Prepares the forms of a law.
   *
   * @param inputSizes gives the natural size of each input of the law, in the order of its columns,
   *     for each choice of units
   */
  public Arrangements(StateSpaceLaw flat, FloatFormat format, Supplier<List<double[]>> inputSizes) {
    this.flat = flat;
    this.format = format;
    this.inputSizes = inputSizes;
  }

  /** The forms that keep an integrator or an oscillator of the law exact, the simplest first. */
  public List<Form> faithfulForms() {
    if (flat.source().hasInternalModel()) {
      return List.of(Form.OBSERVER);
    }
    if (flat.source().integrated().isPresent()) {
      return List.of(Form.DIFFERENCES, Form.DELTA, Form.BALANCED);
    }
    return hasOwnStates() ? List.of(Form.values()) : List.of(Form.DIRECT);
  }

  /** Empty if the law has no such form. */
  public Optional<Realisation> rounded(Form form) {
    return law(form)
        .map(equations -> Rounding.of(equations, form, format, inputSizes))
        .filter(Realisation::isFinite);
  }

  /** The same for one point of a schedule. */
  public Optional<PointDraft> draft(Form form) {
    return law(form)
        .map(
            equations ->
                new PointDraft(
                    Rounding.draft(equations, form, inputSizes),
                    form,
                    equations.inputNames(),
                    flat.states()));
  }

  private Optional<ControlLaw> law(Form form) {
    return switch (form) {
      case DIRECT -> Optional.of(flat.direct());
      case OBSERVER -> Optional.of(flat.source());
      case DIFFERENCES ->
          flat.order() <= MOST_STATES ? ChangeForms.differences(flat) : Optional.empty();
      case DELTA -> Optional.of(ChangeForms.delta(flat));
      case BALANCED -> balanced().map(ChangeForms::delta);
    };
  }

  /** The law in balanced coordinates, if it has states besides its past commands. */
  public Optional<StateSpaceLaw> balanced() {
    if (!balancingTried && hasOwnStates() && ownStates() <= MOST_STATES) {
      balanced = BalancedCoordinates.of(flat).orElse(null);
    }
    balancingTried = true;
    return Optional.ofNullable(balanced);
  }

  private boolean hasOwnStates() {
    return ownStates() > 0;
  }

  private int ownStates() {
    return flat.order() - flat.source().remembered();
  }
}
