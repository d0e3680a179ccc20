package org.deadbeat.core.internal.realisation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.deadbeat.core.FloatFormat;
import org.deadbeat.core.Matrix;
import org.deadbeat.core.code.Form;
import org.deadbeat.core.code.Numbering;
import org.deadbeat.core.code.Realisation;
import org.deadbeat.core.code.WeightedSum;
import org.deadbeat.core.internal.multiprecision.MpMatrix;

/** Turns the equations of a law into operations, with each factor rounded once. */
final class Rounding {
  /** A factor this near to one is kept as its distance from one, which has all its digits. */
  private static final double NEAR_ONE = 0.125;

  private static final double LARGEST_WHOLE = 1024;

  private final ControlLaw law;
  private final boolean incremental;
  private final Map<Bus, Integer> firstNumbers = new LinkedHashMap<>();
  private final Map<Bus, Signal> inlined;
  private final List<Bus> values;
  private final Numbering numbering;

  private Rounding(ControlLaw law, boolean incremental) {
    this.law = law;
    this.incremental = incremental;
    inlined = Map.of(law.commandBus(), law.commandBus().equation());
    values = law.valueBuses().stream().filter(bus -> !inlined.containsKey(bus)).toList();
    int number = 0;
    for (List<Bus> buses : List.of(law.stateBuses(), law.inputBuses(), values)) {
      for (Bus bus : buses) {
        firstNumbers.put(bus, number);
        number += bus.size();
      }
    }
    Ports ports = law.ports();
    numbering =
        new Numbering(
            ControlLaw.names(law.stateBuses()).size(),
            ports.readings().size() + ports.disturbances().size(),
            ports.references().size(),
            ports.commands().size());
  }

  static Realisation of(
      ControlLaw law, Form form, FloatFormat format, Supplier<List<double[]>> inputSizes) {
    Draft rounded = draft(law, form, inputSizes).map(sum -> sum.withFactors(format::round));
    return Pruning.of(rounded, law.inputNames(), form, format);
  }

  /** In doubles, with no dust. */
  static Draft draft(ControlLaw law, Form form, Supplier<List<double[]>> inputSizes) {
    Draft exact = new Rounding(law, form != Form.DIRECT).draft();
    return Dust.removed(exact, law.ports().readings().size(), inputSizes);
  }

  private Draft draft() {
    MpMatrix rest = StateSpaceLaw.of(law).rest();
    Map<Bus, Signal> resting = new HashMap<>();
    List<WeightedSum> restingStates = new ArrayList<>();
    for (Bus bus : law.stateBuses()) {
      int first = restingStates.size();
      Signal value = law.inputsThrough(rest.rowView(first, first + bus.size()));
      resting.put(bus, value);
      restingStates.addAll(sums(bus.names(), value));
    }
    List<WeightedSum> restingValues = new ArrayList<>();
    for (Bus bus : values) {
      Signal value = bus.equation().substituting(inlined).substituting(resting);
      resting.put(bus, value);
      restingValues.addAll(sums(bus.names(), value));
    }
    return new Draft(
        numbering,
        equations(values),
        sums(law.ports().commands(), law.commandBus().equation()),
        equations(law.stateBuses()),
        equations(law.estimateBuses()),
        restingStates,
        restingValues);
  }

  private List<WeightedSum> equations(List<Bus> buses) {
    return buses.stream()
        .flatMap(bus -> sums(bus.names(), bus.equation().substituting(inlined)).stream())
        .toList();
  }

  /**
   * In an incremental form, what a sum carries over whole comes last, so that the small terms are
   * added to each other before they meet it.
   */
  private List<WeightedSum> sums(List<String> names, Signal signal) {
    List<WeightedSum.Builder> sums = names.stream().map(WeightedSum.Builder::new).toList();
    List<List<Integer>> carried =
        names.stream().<List<Integer>>map(s -> new ArrayList<>()).toList();
    firstNumbers.forEach(
        (bus, first) -> {
          if (!signal.buses().contains(bus)) {
            return;
          }
          MpMatrix factors = signal.factor(bus);
          double[][] leading = factors.leading();
          for (int i = 0; i < leading.length; i++) {
            for (int j = 0; j < bus.size(); j++) {
              double factor = whole(leading[i][j]);
              if (incremental && Math.abs(factor - 1) < NEAR_ONE) {
                carried.get(i).add(first + j);
                factor = factor == 1 ? 0 : lessOne(factors.block(i, i + 1, j, j + 1));
              }
              sums.get(i).add(first + j, factor);
            }
          }
        });
    List<WeightedSum> built = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      for (int source : carried.get(i)) {
        sums.get(i).add(source, 1);
      }
      built.add(sums.get(i).build());
    }
    return built;
  }

  private static double lessOne(MpMatrix scalar) {
    return scalar.minus(scalar.precision().of(Matrix.row(1))).leading()[0][0];
  }

  /** The small whole number that a factor misses only by rounding, or else the factor. */
  private static double whole(double factor) {
    double nearest = Math.rint(factor);
    boolean isWhole =
        Math.abs(nearest) <= LARGEST_WHOLE
            && Math.abs(factor - nearest) <= Dust.SHARE * Math.abs(nearest);
    return isWhole ? nearest : factor;
  }
}
