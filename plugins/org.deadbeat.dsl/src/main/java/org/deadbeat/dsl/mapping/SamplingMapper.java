package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.List;
import java.util.Optional;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;
import org.deadbeat.dsl.dbc.Delay;
import org.deadbeat.dsl.dbc.Sample;
import org.deadbeat.dsl.evaluation.Evaluator;
import org.deadbeat.dsl.source.Failure;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.source.Symbol;
import org.deadbeat.dsl.vocabulary.Unit;
import org.eclipse.emf.ecore.EObject;

/** Maps the sample time and the delay of a plant. */
final class SamplingMapper {
  private final BlockStatements statements;
  private final Evaluator numbers;

  SamplingMapper(BlockStatements statements, Evaluator numbers) {
    this.statements = statements;
    this.numbers = numbers;
  }

  /**
   * Starts a plant, which is continuous if a statement makes it so.
   *
   * @param deadTimes in seconds, for each input of a transfer function; they add to the delay
   */
  Plant.Builder plant(
      Matrix a, Matrix b, Optional<? extends EObject> continuous, List<Double> deadTimes) {
    Optional<Double> seconds = statements.one(Sample.class).map(this::seconds);
    if (continuous.isPresent() && seconds.isEmpty()) {
      throw missingSample(Place.of(continuous.get()).firstToken(), statements.symbol(), "");
    }
    Plant.Builder builder =
        continuous.isPresent()
            ? Plant.continuous(a, b, seconds.orElseThrow())
            : Plant.discrete(a, b);
    seconds.ifPresent(builder::sampleTime);
    double common = statements.one(Delay.class).map(given -> samples(given, seconds)).orElse(0.0);
    builder.delay(nearWhole(common));
    for (int input = 0; input < deadTimes.size(); input++) {
      if (deadTimes.get(input) > 0) {
        builder.delay(input, nearWhole(common + deadTimes.get(input) / seconds.orElseThrow()));
      }
    }
    return builder;
  }

  static Failure missingSample(Place place, Symbol plant, String purpose) {
    return place.failure(
        DiagnosticCode.MISSING_SAMPLE,
        "plant " + quote(plant.name()) + " needs a sample time" + purpose,
        "Add a line such as 'sample 1 ms' to it.",
        plant.qualifiedName());
  }

  private double seconds(Sample sample) {
    double number = numbers.number(sample.getValue(), "the sample time");
    if (number <= 0) {
      String message = "'sample' must be above zero, not " + Figures.full(number);
      throw Place.of(sample).failure(DiagnosticCode.INVALID, message, "");
    }
    return Unit.seconds(number, sample.getUnit());
  }

  private double samples(Delay delay, Optional<Double> sampleTime) {
    double number = numbers.number(delay.getValue(), "the delay");
    if (delay.getUnit() == null) {
      return number;
    }
    return Unit.seconds(number, delay.getUnit())
        / sampleTime.orElseThrow(
            () ->
                missingSample(Place.of(delay), statements.symbol(), " for a delay that is a time"));
  }

  /** A quotient such as 0.3/0.1 is three samples, not a hair less. */
  private static double nearWhole(double samples) {
    double whole = Math.rint(samples);
    return Math.abs(samples - whole) <= 4 * Math.ulp(whole) ? whole : samples;
  }
}
