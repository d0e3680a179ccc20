package org.deadbeat.generator.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deadbeat.core.Controller;
import org.deadbeat.core.Design;
import org.deadbeat.core.Output;
import org.deadbeat.core.Plant;
import org.deadbeat.core.text.Figures;

/** Names for what goes into a controller and comes out of it. */
public final class SignalNames {
  private SignalNames() {}

  /** What the caller passes: the readings, then the disturbances that are fed forward. */
  public static List<String> measurements(Design design) {
    return Stream.concat(
            readings(design).stream(), design.problem().measuredDisturbances().stream())
        .toList();
  }

  /** The measured output, or else the plant's own states. */
  public static List<String> readings(Design design) {
    Plant plant = design.plant();
    Optional<Output> measured = design.problem().measured();
    return measured.isPresent()
        ? of(measured.get(), plant)
        : plant.states().subList(0, plant.ownOrder());
  }

  /** The tracked output; empty if there is none. */
  public static List<String> references(Design design) {
    Optional<Output> tracked = design.problem().tracked();
    return tracked.isPresent() ? of(tracked.get(), design.plant()) : List.of();
  }

  /** The controller's own states. */
  public static List<String> memory(Controller controller) {
    return IntStream.rangeClosed(1, controller.order()).mapToObj(number -> "c" + number).toList();
  }

  /** An output's own name if it has one row; else each row's state, or its number. */
  public static List<String> of(Output output, Plant plant) {
    if (output.size() == 1) {
      return List.of(output.name());
    }
    List<String> names = new ArrayList<>();
    for (int row = 0; row < output.size(); row++) {
      int state = pickedState(output, row);
      names.add(state >= 0 ? plant.states().get(state) : output.name() + "(" + (row + 1) + ")");
    }
    return names;
  }

  /** The state that this row of an output equals, or -1. */
  public static int pickedState(Output output, int row) {
    int picked = -1;
    for (int j = 0; j < output.c().columns(); j++) {
      double entry = output.c().get(row, j);
      if (entry == 1 && picked < 0) {
        picked = j;
      } else if (entry != 0) {
        return -1;
      }
    }
    return output.d().rowRange(row, row + 1).maxAbs() == 0 ? picked : -1;
  }

  /** Such as {@code -300 to 300}; empty if there is no limit. */
  public static String range(Plant.Limits limits) {
    String low = Figures.of(limits.low(), 6);
    String high = Figures.of(limits.high(), 6);
    if (Double.isInfinite(limits.low())) {
      return Double.isInfinite(limits.high()) ? "" : "at most " + high;
    }
    return Double.isInfinite(limits.high()) ? "at least " + low : low + " to " + high;
  }
}
