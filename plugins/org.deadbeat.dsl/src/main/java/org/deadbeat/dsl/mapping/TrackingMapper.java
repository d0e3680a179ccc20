package org.deadbeat.dsl.mapping;

import static org.deadbeat.dsl.syntax.Spelling.quote;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.deadbeat.core.DiagnosticCode;
import org.deadbeat.core.Feedforward;
import org.deadbeat.core.Problem;
import org.deadbeat.core.Waveform;
import org.deadbeat.dsl.dbc.FeedforwardStatement;
import org.deadbeat.dsl.dbc.Integral;
import org.deadbeat.dsl.dbc.RampKind;
import org.deadbeat.dsl.dbc.Reject;
import org.deadbeat.dsl.dbc.SignalKind;
import org.deadbeat.dsl.dbc.SineKind;
import org.deadbeat.dsl.dbc.Track;
import org.deadbeat.dsl.source.Place;
import org.deadbeat.dsl.syntax.Spelling;
import org.deadbeat.dsl.vocabulary.Unit;

/** Maps the signals of a design: what it tracks, rejects and feeds forward. */
final class TrackingMapper {
  private final DesignContext design;

  private TrackingMapper(DesignContext design) {
    this.design = design;
  }

  static void map(DesignContext design, Problem.Builder builder) {
    TrackingMapper mapper = new TrackingMapper(design);
    design
        .one(Track.class)
        .ifPresent(
            given -> builder.track(design.output(given), mapper.waveforms(given.getKinds())));
    design.one(Integral.class).ifPresent(given -> builder.integral());
    design.one(Reject.class).ifPresent(given -> builder.reject(mapper.waveforms(given.getKinds())));
    design
        .all(FeedforwardStatement.class)
        .forEach(given -> builder.feedforward(mapper.feedforward(given)));
  }

  private Feedforward feedforward(FeedforwardStatement statement) {
    String name = statement.getName();
    List<String> declared = design.plant().disturbances();
    if (!declared.contains(name)) {
      List<String> near = Spelling.near(name, declared);
      String remedy =
          declared.isEmpty()
              ? "Give the plant 'disturbances " + name + "' and its column of 'G = ...'."
              : "Choose " + Spelling.either(declared) + ".";
      throw Place.ofName(statement)
          .failure(
              DiagnosticCode.UNRESOLVED,
              "plant " + quote(design.plantSymbol().name()) + " has no disturbance " + quote(name),
              Spelling.suggest(near, remedy),
              near.toArray(String[]::new));
    }
    return statement.getValue() == null
        ? new Feedforward.Measured(name, waveforms(statement.getKinds()))
        : new Feedforward.Constant(
            name, design.number(statement.getValue(), "a known disturbance"));
  }

  /** With no kind listed, a step. */
  private List<Waveform> waveforms(List<SignalKind> kinds) {
    Set<Waveform> waveforms = new LinkedHashSet<>();
    for (SignalKind kind : kinds) {
      Waveform waveform = waveform(kind);
      if (!waveforms.add(waveform)) {
        throw Place.of(kind)
            .failure(
                DiagnosticCode.DUPLICATE,
                quote(waveform.spelling()) + " is already listed",
                "Remove one.");
      }
    }
    return kinds.isEmpty() ? List.of(new Waveform.Step()) : List.copyOf(waveforms);
  }

  private Waveform waveform(SignalKind kind) {
    if (!(kind instanceof SineKind sine)) {
      return kind instanceof RampKind ? new Waveform.Ramp() : new Waveform.Step();
    }
    if (design.plant().sampleTime().isEmpty()) {
      throw SamplingMapper.missingSample(Place.of(sine), design.plantSymbol(), " for a sine in Hz");
    }
    double number = design.number(sine.getFrequency(), "the frequency");
    return new Waveform.Sine(Unit.of(sine.getUnit()).orElseThrow().scale(number));
  }
}
