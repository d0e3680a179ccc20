package org.deadbeat.core.internal.schedule;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.deadbeat.core.Finding;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;
import org.deadbeat.core.internal.certificate.Loop;
import org.deadbeat.core.internal.realisation.Arrangements;
import org.deadbeat.core.internal.realisation.StateSpaceLaw;

/**
 * The design for one value of a scheduled constant, before it is realised.
 *
 * @param loop the plant there, under the table's controller
 * @param tracked over the whole state of the plant
 */
public record PointDesign(
    Loop loop,
    Optional<Output> tracked,
    Optional<Matrix> gain,
    OptionalInt steps,
    StateSpaceLaw law,
    Arrangements forms,
    List<Finding> findings) {
  /** With the same law in other coordinates. */
  public PointDesign with(StateSpaceLaw other, Arrangements itsForms) {
    return new PointDesign(loop, tracked, gain, steps, other, itsForms, findings);
  }
}
