package org.deadbeat.dsl.mapping;

import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.dsl.dbc.Property;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;

/** The refusal of a matrix whose size does not fit its plant. */
final class Shapes {
  private Shapes() {}

  /** Says what a matrix needs, as in "a row for each of 2 states", and if its transpose has it. */
  static Failure misfit(Property property, Matrix given, String needed, boolean transposeFits) {
    String message = property.getName() + " is " + given.shape() + ", but needs " + needed;
    Place place = Place.of(property);
    return transposeFits
        ? place.failure(
            DiagnosticCode.DIMENSION, message, "Its transpose would fit.", Diagnostic.TRANSPOSE)
        : place.failure(DiagnosticCode.DIMENSION, message, "");
  }

  /** "each of the 2 states", or "the one state". */
  static String each(int count, String noun) {
    return count == 1 ? "the one " + noun : "each of the " + count + " " + noun + "s";
  }
}
