package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.Plant;
import org.deadbeat.core.internal.loop.KnownSource.Telling;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.plant.Plants;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;
import org.deadbeat.core.internal.system.DelayLine;

/** The past samples of the known signals in one law, and what follows from them. */
final class SignalHistory {
  /** The samples of a source, the latest first. */
  private record Samples(KnownSource source, Signal values) {
    /** A map from the w of so many samples ago, as it was known so many samples ago. */
    Signal through(MpMatrix map, int age, int known) {
      SignalModel model = source.model();
      int first = known * model.channels();
      return values.rows(first, first + model.order()).through(model.overSamples(map, age));
    }
  }

  private final ControlLaw law;
  private final Plant plant;
  private final List<Samples> all = new ArrayList<>();

  /** Gives the law the states that hold the samples. */
  SignalHistory(ControlLaw law, Plant plant, List<KnownSource> sources) {
    this.law = law;
    this.plant = plant;
    for (KnownSource source : sources) {
      List<String> names = new ArrayList<>();
      for (int age = 1; age <= oldest(source, plant); age++) {
        for (String name : source.names()) {
          names.add(ControlLaw.past(name, age));
        }
      }
      Signal values = source.present().apply(law);
      if (!names.isEmpty()) {
        Signal past = law.state(names);
        values = values.above(past);
        law.next(past, values.rows(0, past.size()));
      }
      all.add(new Samples(source, values));
    }
  }

  /**
   * The age of the oldest sample that is kept. An offset needs those of the delayed commands too.
   */
  static int oldest(KnownSource source, Plant plant) {
    int delay = source.telling() == Telling.BY_OFFSET ? (int) Math.ceil(plant.delay()) : 0;
    return source.model().samples() - 1 + delay;
  }

  /** {@code onState x* + onInput u*}, but for the offsets. */
  Signal motion(Matrix onState, Matrix onInput) {
    return motion(source -> source.telling() != Telling.BY_OFFSET, onState, onInput, 0);
  }

  /** The same for the offsets alone. */
  Signal offset(Matrix onState, Matrix onInput) {
    return offset(onState, onInput, 0);
  }

  /** The offsets' part of the past commands, and then of the present one. */
  Signal commandOffset() {
    int m = plant.inputCount();
    List<DelayLine.Tap> taps = Plants.delayLine(plant).taps();
    if (all.stream().noneMatch(samples -> samples.source.telling() == Telling.BY_OFFSET)) {
      return law.zero(taps.size());
    }
    Signal byAge = law.zero(0);
    for (int age = 0; age <= Math.ceil(plant.delay()); age++) {
      byAge = byAge.above(offset(Matrix.zeros(m, plant.order()), Matrix.identity(m), age));
    }
    return byAge.rows(taps.stream().map(tap -> tap.age() * m + tap.input()).toList());
  }

  /**
   * What the disturbances that are told {@link Telling#AHEAD} add to the own states in this sample.
   */
  Signal effectAhead() {
    return sum(
        source -> source.telling() == Telling.AHEAD,
        plant.ownOrder(),
        samples -> samples.values.rows(0, 1).through(samples.source.effect().columnRange(0, 1)));
  }

  /** What those that are told {@link Telling#IN_ARREARS} added in the last sample. */
  Signal effectInArrears() {
    return sum(
        source -> source.telling() == Telling.IN_ARREARS,
        plant.ownOrder(),
        samples -> samples.through(law.precision().of(samples.source.effect()), 1, 0));
  }

  private Signal offset(Matrix onState, Matrix onInput, int known) {
    return motion(source -> source.telling() == Telling.BY_OFFSET, onState, onInput, known);
  }

  private Signal motion(Predicate<KnownSource> wanted, Matrix onState, Matrix onInput, int known) {
    return sum(
        wanted,
        onState.rows(),
        samples ->
            samples.through(
                samples.source.motion().apply(law.precision()).seenThrough(onState, onInput),
                0,
                known));
  }

  private Signal sum(Predicate<KnownSource> wanted, int size, Function<Samples, Signal> term) {
    return all.stream()
        .filter(samples -> wanted.test(samples.source))
        .map(term)
        .reduce(law.zero(size), Signal::plus);
  }
}
