package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.function.Function;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.loop.RegulatorEquations.Motion;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/**
 * Known signals of one model.
 *
 * @param present their values in this sample
 * @param effect on the plant's own states in one sample, as a map from w
 * @param motion in which the plant has no error under them
 */
record KnownSource(
    SignalModel model,
    List<String> names,
    Function<ControlLaw, Signal> present,
    Matrix effect,
    Function<Precision, Motion> motion,
    Telling telling) {

  /** How an observer is told of the signals' effect on the plant. */
  enum Telling {
    /** There is none. */
    NOT_AT_ALL,
    /** Before the sample, as the present value fixes it. */
    AHEAD,
    /** After the sample, which is one step sooner than it could be foreseen. */
    IN_ARREARS,
    /**
     * The observer sees only the distance from their motion. This is for a disturbance that may
     * hold rejected waveforms which its model lacks: told of those, the observer would explain an
     * error that the feedforward does not cancel, and the internal model would never learn of it.
     */
    BY_OFFSET
  }
}
