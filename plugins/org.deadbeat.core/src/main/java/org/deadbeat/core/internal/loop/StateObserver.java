package org.deadbeat.core.internal.loop;

import java.util.function.Consumer;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/** The equations of an observer, in innovation form: the model stands in them as it is. */
interface StateObserver {
  /**
   * An observer within one sample.
   *
   * @param value the estimate of z
   * @param advance writes the next state, given f. It is called once the command is known
   */
  record Estimate(Signal value, Consumer<Signal> advance) {}

  /**
   * Writes the estimate into a law.
   *
   * @param readings H z, every row of the measurement
   * @param arrears the part of the last sample's f that is known only now, over all of z
   */
  Estimate correct(ControlLaw law, Signal readings, Signal arrears);
}
