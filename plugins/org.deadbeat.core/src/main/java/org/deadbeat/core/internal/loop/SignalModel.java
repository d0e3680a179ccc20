package org.deadbeat.core.internal.loop;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.internal.multiprecision.MpMatrix;
import org.deadbeat.core.internal.multiprecision.Precision;
import org.deadbeat.core.internal.multiprecision.Reflections;
import org.deadbeat.core.internal.plant.Exosystem;
import org.deadbeat.core.internal.realisation.ControlLaw;
import org.deadbeat.core.internal.realisation.Signal;

/**
 * Several signals that are each a sum of the same waveforms. The state w holds the first waveform
 * of every channel, then the second, and so on.
 */
record SignalModel(List<Exosystem> parts, int channels) {
  /** How many samples of a channel fix its state. */
  int samples() {
    return parts.stream().mapToInt(Exosystem::order).sum();
  }

  int order() {
    return channels * samples();
  }

  /** Where the states of this part begin. */
  int offset(int part) {
    return new SignalModel(parts.subList(0, part), channels).order();
  }

  /** The map from w to the signals. */
  Matrix value() {
    Matrix value = Matrix.zeros(channels, 0);
    for (Exosystem part : parts) {
      value = value.beside(eachChannel(Matrix.identity(part.order()).rowRange(0, 1)));
    }
    return value;
  }

  /** A map from a scalar for each channel, through which every state of that channel is reached. */
  Matrix drive() {
    Matrix drive = Matrix.zeros(0, channels);
    for (Exosystem part : parts) {
      int order = part.order();
      drive = drive.above(eachChannel(Matrix.identity(order).columnRange(order - 1, order)));
    }
    return drive;
  }

  /** S in {@code w[k+1] = S w[k]}. */
  MpMatrix transition(Precision precision) {
    MpMatrix transition = precision.zeros(order(), order());
    int at = 0;
    for (Exosystem part : parts) {
      MpMatrix block = part.transition(precision);
      for (int channel = 0; channel < channels; channel++) {
        transition.put(at, at, block);
        at += part.order();
      }
    }
    return transition;
  }

  /** Names for w, given those of the channels of each part. */
  List<String> names(IntFunction<List<String>> channelsOfPart) {
    List<String> names = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      for (String channel : channelsOfPart.apply(part)) {
        names.addAll(parts.get(part).names(channel));
      }
    }
    return names;
  }

  /** S w, written a factor at a time, so that rounding leaves the poles of S on the unit circle. */
  Signal advance(ControlLaw law, Signal state, List<String> names) {
    Signal next = law.zero(0);
    for (int part = 0; part < parts.size(); part++) {
      List<String> own = names.subList(offset(part), offset(part + 1));
      Signal moved = state.rows(offset(part), offset(part + 1));
      List<Matrix> factors = parts.get(part).factors();
      for (int k = 0; k < factors.size(); k++) {
        moved = moved.through(eachChannel(factors.get(k)));
        if (k + 1 < factors.size()) {
          moved = naming(law, moved, own, k);
        }
      }
      next = next.above(moved);
    }
    return next;
  }

  /**
   * Turns a map from w into one from the last {@link #samples} values of the signals: all channels
   * now, then all a sample ago, and so on.
   *
   * @param age of the w that the map takes; less than the number of samples
   */
  MpMatrix overSamples(MpMatrix map, int age) {
    int count = samples();
    if (count == 1) {
      return map;
    }
    // For one channel, the samples and the wanted w are both maps from the oldest w.
    Precision precision = map.precision();
    SignalModel single = new SignalModel(parts, 1);
    MpMatrix transition = single.transition(precision);
    MpMatrix power = precision.of(Matrix.identity(count));
    MpMatrix wanted = power;
    MpMatrix sampled = precision.zeros(count, count);
    for (int lag = count - 1; lag >= 0; lag--) {
      sampled.putTransposed(0, lag, precision.of(single.value()).times(power));
      wanted = lag == age ? power : wanted;
      power = transition.times(power);
    }
    MpMatrix result = precision.zeros(map.rows(), order());
    for (int channel = 0; channel < channels; channel++) {
      MpMatrix own = Selection.columns(map, statesOf(channel)).times(wanted);
      // A solve, unlike an inverse, is right for these signals however alike their samples are.
      MpMatrix taps = Reflections.solve(sampled, own.transpose());
      for (int lag = 0; lag < count; lag++) {
        result.putTransposed(0, lag * channels + channel, taps.rowView(lag, lag + 1));
      }
    }
    return result;
  }

  private List<Integer> statesOf(int channel) {
    List<Integer> places = new ArrayList<>();
    for (int part = 0; part < parts.size(); part++) {
      int order = parts.get(part).order();
      int first = offset(part) + channel * order;
      places.addAll(Selection.range(first, first + order));
    }
    return places;
  }

  /** Names the entry of each pair that this shear has changed. */
  private Signal naming(ControlLaw law, Signal pairs, List<String> names, int shear) {
    List<Integer> changed = Selection.everyOther(shear, pairs.size());
    List<Integer> kept = Selection.others(changed, pairs.size());
    Signal named =
        law.let(changed.stream().map(i -> names.get(i) + " sheared").toList(), pairs.rows(changed));
    return Selection.merge(named, changed, pairs.rows(kept), kept);
  }

  private Matrix eachChannel(Matrix block) {
    int rows = block.rows();
    int columns = block.columns();
    return Matrix.generate(
        channels * rows,
        channels * columns,
        (i, j) -> i / rows == j / columns ? block.get(i % rows, j % columns) : 0);
  }
}
