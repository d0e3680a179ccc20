package org.deadbeat.core.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;
import org.apache.commons.numbers.fraction.BigFraction;
import org.deadbeat.core.Matrix;

/**
 * The past commands that a delay makes part of a plant's state: the latest first, and within one
 * age in the order of the inputs. An input is kept only for as long as it still has to act.
 *
 * @param delays for each input, in samples
 */
public record DelayLine(List<Double> delays) {
  /** The command of one input, so many samples ago. */
  public record Tap(int input, int age) {}

  /** The age of the command that acts on the plant at a sampling instant. */
  public int age(int input) {
    return (int) Math.ceil(delays.get(input));
  }

  /** The delay states. */
  public List<Tap> states() {
    int oldest = (int) Math.ceil(Collections.max(delays));
    List<Tap> taps = new ArrayList<>();
    for (int age = 1; age <= oldest; age++) {
      for (int input = 0; input < delays.size(); input++) {
        if (age <= age(input)) {
          taps.add(new Tap(input, age));
        }
      }
    }
    return taps;
  }

  /** The delay states, and then the present commands. */
  public List<Tap> taps() {
    List<Tap> taps = states();
    for (int input = 0; input < delays.size(); input++) {
      taps.add(new Tap(input, 0));
    }
    return taps;
  }

  /** The next delay states, as a map from the {@link #taps}. */
  public Matrix shift() {
    int[] sources = sources();
    return Matrix.generate(
        sources.length, sources.length + delays.size(), (i, j) -> sources[i] == j ? 1 : 0);
  }

  /** For each delay state, which of the {@link #taps} it takes next. */
  public int[] sources() {
    Map<Tap, Integer> places = new HashMap<>();
    taps().forEach(tap -> places.put(tap, places.size()));
    return states().stream()
        .mapToInt(tap -> places.getOrDefault(new Tap(tap.input, tap.age - 1), -1))
        .toArray();
  }

  /** A map from the {@link #taps}, given one from the inputs that act at a sampling instant. */
  public Matrix acting(Matrix onInputs) {
    return spread(onInputs, tap -> tap.age == age(tap.input) ? tap.input : -1);
  }

  /** A map from the {@link #taps}, each of which takes a column of the source, or none for -1. */
  Matrix spread(Matrix source, ToIntFunction<Tap> column) {
    int[] columns = taps().stream().mapToInt(column).toArray();
    if (source.isExact()) {
      return Matrix.exact(
          source.rows(),
          columns.length,
          (i, j) -> columns[j] < 0 ? BigFraction.ZERO : source.fraction(i, columns[j]));
    }
    return Matrix.generate(
        source.rows(), columns.length, (i, j) -> columns[j] < 0 ? 0 : source.get(i, columns[j]));
  }
}
