package org.deadbeat.core.internal.loop;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import org.deadbeat.core.Detail;
import org.deadbeat.core.Finding;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.system.Staircase;

/**
 * A controller that awaits its certificate.
 *
 * @param law its equations, in any precision
 * @param steps until the whole loop, or the goal's output, is at rest
 * @param addsNoPoles whether every pole of the loop is the state feedback's, or at zero
 * @param details results for the table
 * @param margins for the certificate
 * @param findings warnings and notes
 */
public record Regulator(
    Function<Precision, ControlLaw> law,
    OptionalInt steps,
    boolean addsNoPoles,
    List<Detail> details,
    List<Detail> margins,
    List<Finding> findings) {

  /** The precision that a law for so many states can afford. */
  public static Precision precisionFor(int order) {
    return order <= 4 * Staircase.EXTENDED_ORDER ? Precision.DOUBLE_DOUBLE : Precision.DOUBLE;
  }
}
