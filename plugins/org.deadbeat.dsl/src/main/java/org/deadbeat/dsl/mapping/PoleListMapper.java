package org.deadbeat.dsl.mapping;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.complex.Complex;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Goal;
import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Expression;
import org.deadbeat.dsl.dbc.Statement;
import org.deadbeat.dsl.source.Diagnostic;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.values.Conversions;
import org.deadbeat.dsl.values.Value;
import org.jspecify.annotations.Nullable;

/** Maps a list of poles, in z or in s, and checks that they come in conjugate pairs. */
final class PoleListMapper {
  /** Relative to its size, how far a pole may be from the conjugate of its partner. */
  private static final double PAIRED = 1e-9;

  private PoleListMapper() {}

  static Goal.Poles poles(
      DesignContext design, Statement statement, @Nullable String variable, Expression given) {
    if ("d".equals(variable)) {
      String remedy = "Write 'poles' for discrete time, or 'poles(s)' for continuous time.";
      throw Place.of(statement).failure(DiagnosticCode.INVALID, "poles are not given in d", remedy);
    }
    boolean continuous = "s".equals(variable);
    Value list = design.blocks().evaluators().matrices().list(given, "the poles");
    List<Complex> poles = Failure.at(statement, () -> Conversions.complexes(list));
    if (continuous && design.plant().sampleTime().isEmpty()) {
      throw SamplingMapper.missingSample(
          Place.of(statement), design.plantSymbol(), " to map poles from s to z");
    }
    if (poles.size() > Plant.MAX_STATES) {
      String message = "there are " + poles.size() + " poles, more than any plant has states";
      throw Place.of(statement).failure(DiagnosticCode.LIMIT, message, "");
    }
    checkPairs(statement, poles);
    return new Goal.Poles(poles, continuous);
  }

  private static void checkPairs(Statement statement, List<Complex> poles) {
    boolean[] paired = new boolean[poles.size()];
    for (int k = 0; k < poles.size(); k++) {
      Complex pole = poles.get(k);
      if (paired[k] || Math.abs(pole.imag()) <= PAIRED * pole.abs()) {
        continue;
      }
      int partner =
          IntStream.range(k + 1, poles.size())
              .filter(
                  i ->
                      !paired[i] && poles.get(i).subtract(pole.conj()).abs() <= PAIRED * pole.abs())
              .findFirst()
              .orElse(-1);
      if (partner < 0) {
        throw Place.of(statement)
            .failure(
                DiagnosticCode.NOT_ASSIGNABLE,
                "the pole " + spell(pole) + " has no conjugate in the list",
                "A real gain gives complex poles in pairs: list " + spell(pole.conj()) + " too.",
                Diagnostic.CONJUGATE,
                Integer.toString(k));
      }
      paired[partner] = true;
    }
  }

  private static String spell(Complex pole) {
    return (pole.real() == 0 ? "" : Figures.full(pole.real()) + (pole.imag() > 0 ? "+" : ""))
        + Figures.full(pole.imag())
        + "i";
  }
}
