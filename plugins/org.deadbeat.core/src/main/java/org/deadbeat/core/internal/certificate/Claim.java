package org.deadbeat.core.internal.certificate;

import java.util.Optional;
import java.util.OptionalInt;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Output;

/**
 * What is to be shown of a loop.
 *
 * @param radius every pole lies inside this
 * @param steps after so many steps the loop is at rest, or nearly
 * @param settled the output that comes to rest, over the plant's whole state; empty for the loop's
 *     state
 * @param start columns that span the initial states, with a single one in each row; empty for all
 *     of them
 */
public record Claim(
    double radius, OptionalInt steps, Optional<Output> settled, Optional<Matrix> start) {
  public static Claim polesInside(double radius) {
    return new Claim(radius, OptionalInt.empty(), Optional.empty(), Optional.empty());
  }
}
