package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.math.BigInteger;
import java.util.Locale;
import org.deadbeat.core.Arithmetic;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Problem;
import org.deadbeat.dsl.dbc.Exact;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.PrecisionStatement;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Conversions;

/** Maps the arithmetic of the generated code, and that of an exact design. */
final class ArithmeticMapper {
  private final DesignContext design;

  ArithmeticMapper(DesignContext design) {
    this.design = design;
  }

  static void map(DesignContext design, Problem.Builder builder) {
    design
        .one(PrecisionStatement.class)
        .map(ArithmeticMapper::format)
        .ifPresent(builder::precision);
  }

  private static FloatFormat format(PrecisionStatement statement) {
    return FloatFormat.valueOf(statement.getFormat().toUpperCase(Locale.ROOT));
  }

  /** The prime is read exactly, as a double holds only 53 bits of it. */
  Arithmetic arithmetic(Exact statement) {
    Expression modulus = statement.getPrime();
    if (modulus == null) {
      return new Arithmetic.Rational();
    }
    design.whole(modulus, "the modulus", 2);
    try {
      var value = design.blocks().evaluators().matrices().value(modulus);
      var fraction =
          Failure.at(modulus, () -> Conversions.matrix(value, true, "the modulus")).fraction(0, 0);
      BigInteger[] parts = fraction.getNumerator().divideAndRemainder(fraction.getDenominator());
      if (parts[1].signum() == 0 && parts[0].bitLength() < Long.SIZE) {
        return new Arithmetic.Modulo(parts[0].longValue());
      }
    } catch (Failure failure) {
      throw inexact(statement, failure);
    }
    throw Place.of(modulus)
        .failure(DiagnosticCode.INVALID, "the modulus must be a prime below 2^63", "");
  }

  /**
   * Moves to the 'exact' statement an error that only exact arithmetic meets, naming its source.
   */
  Failure inexact(Exact statement, Failure failure) {
    if (failure.place().isEmpty() || failure.diagnostic().isEmpty()) {
      return failure;
    }
    Place cause = failure.place().get();
    Diagnostic found = failure.diagnostic().get();
    String owner =
        cause
            .document()
            .symbolAt(cause.offset())
            .map(symbol -> symbol.kind().noun() + " " + quote(symbol.name()))
            .orElse("a value");
    String where = owner + " (" + cause.seenFrom(design.statements().symbol().document()) + ")";
    if (found.code() != DiagnosticCode.NOT_RATIONAL) {
      String message = "in exact arithmetic, at " + where + ", " + found.message();
      return Place.of(statement).failure(found.code(), message, found.remedy());
    }
    String source = quote(cause.text().lines().findFirst().orElse(""));
    return Place.of(statement)
        .failure(
            found.code(),
            "'exact' needs rational numbers, but " + where + " holds " + source,
            "Write it as a decimal or a fraction, or leave out 'exact'.");
  }
}
